import contextlib
import ctypes
import errno
import os
import resource
import sys
import threading
import time

import pytest

from harness.mailboxes import letter, mailbox
from harness.mounting import mounted
from helpers import FRESH_WITHIN, memo, relicfs, run, snapshot


def rewrite_in_place(path, data, time_shift):
    before = path.stat()
    with path.open("r+b") as file:
        file.write(data)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns + time_shift))


def test_every_kind_of_change_shows(source, scratch, mount):
    kinds = {"box": lambda text: mailbox(letter("one", text.encode() + b"\n")), "memo": memo,
             "plain": str.encode}
    changes = "same", "older", "replaced", "renamed", "removed", "chmod", "to-folder", "to-plain"
    for kind, make in kinds.items():
        for change in changes:
            (source / f"{kind}-{change}").write_bytes(make("before"))
    (source / "half").write_bytes(b"BABY")
    (source / "link").symlink_to("before")
    view = mount(source)
    snapshot(view.path)
    assert not (view / "box-added").exists()

    for kind, make in kinds.items():
        rewrite_in_place(source / f"{kind}-same", make("after!"), 0)
        rewrite_in_place(source / f"{kind}-older", make("after!"), -(10**15))
        (source / f"{kind}-added").write_bytes(make("added"))
        (scratch / "next").write_bytes(make("after!"))
        (scratch / "next").rename(source / f"{kind}-replaced")
        (source / f"{kind}-renamed").rename(source / f"{kind}-new-name")
        (source / f"{kind}-removed").unlink()
        (source / f"{kind}-chmod").chmod(0o600)
        (source / f"{kind}-to-folder").unlink()
        (source / f"{kind}-to-folder").mkdir()
        (source / f"{kind}-to-plain").write_text("plain now")
    (source / "half").write_bytes(mailbox(letter("whole")))
    (source / "link").unlink()
    (source / "link").symlink_to("after")
    time.sleep(FRESH_WITHIN)

    # By name first: a listing would refresh what the kernel remembers.
    assert (view / "box-same/000001-one.eml").read_bytes().endswith(b"after!\n")
    assert (view / "memo-older/page-001.txt").read_text() == "after!\n"
    assert (view / "plain-same").read_text() == "after!"
    assert (view / "box-chmod/000001-one.eml").stat().st_mode & 0o777 == 0o600
    assert (view / "box-added").is_dir() and not (view / "memo-removed/page-001.txt").exists()
    relicfs("export", source, scratch / "fresh")
    fields = "st_mode", "st_mtime_ns"
    assert snapshot(view.path, *fields) == snapshot(scratch / "fresh", *fields)


@pytest.mark.parametrize("count", [1, 3000])
def test_a_shell_in_a_mailbox_keeps_working_when_mail_arrives(source, mount, count):
    (source / "RMAIL").write_bytes(mailbox(*[letter("old", b"first\n")] * count))
    (source / "next").write_bytes(mailbox(*[letter("old", b"second\n")] * count, letter("new")))
    view = mount(source)
    script = f"""
        cd "$1" && grep -r first . >/dev/null && grep -r first . >/dev/null || exit
        cat "$2/next" >"$2/RMAIL" && sleep {FRESH_WITHIN}
        tail -n 1 000001-old.eml && ls ../RMAIL >/dev/null && /bin/pwd && ls *new.eml
    """
    lines = run("sh", "-c", script, "-", view / "RMAIL", source).stdout.splitlines()
    assert lines == ["second", str(view / "RMAIL"), f"{count + 1:06}-new.eml"]


def test_a_mailbox_can_be_read_while_mail_keeps_arriving(source, mount):
    (source / "RMAIL").write_bytes(mailbox(*[letter("old", b"text\n" * 400)] * 20_000))
    view = mount(source)
    script = """
        (while kill -0 $$ && printf %s "$3" >>"$2"; do sleep 0.002; done) & trap "kill $!" EXIT
        grep -rl text "$1" | wc -l
    """
    done = run("sh", "-c", script, "-", view.path, source / "RMAIL", letter("new").decode())
    assert (done.stdout, done.stderr) == ("20000\n", "")


@pytest.mark.parametrize("name", ["plain", "RMAIL/000001-big.eml", "memo/page-001.txt"])
def test_a_reader_in_mid_file_gets_the_old_bytes_or_an_error(source, mount, name):
    def write(fill):
        text = (fill * 99 + "\n") * 4000
        (source / "plain").write_text(text)
        (source / "RMAIL").write_bytes(mailbox(letter("big", text.encode())))
        (source / "memo").write_bytes(memo(text.replace("\n", "\r")))

    write("O")
    view = mount(source, "--cache=0", "--as=memo:bravo")
    with (view / name).open("rb", buffering=0) as file:
        data = file.read(4096)
        write("Z")
        time.sleep(FRESH_WITHIN)
        assert b"ZZZ" in (view / name).read_bytes()
        try:
            data += file.read()
            assert data.count(b"O" * 99) == 4000
        except OSError as error:
            assert error.errno in (errno.ESTALE, errno.EIO)
    assert b"ZZZ" not in data


def test_a_failed_read_is_an_error_logged_and_not_remembered(source, mount):
    (source / "RMAIL").write_bytes(mailbox(letter("one")))
    view = mount(source)
    with (view / "RMAIL/000001-one.eml").open("rb", buffering=0) as file:
        limit = resource.prlimit(view.process.pid, resource.RLIMIT_NOFILE)
        resource.prlimit(view.process.pid, resource.RLIMIT_NOFILE, (0, limit[1]))
        with pytest.raises(OSError, match="Input/output error"):
            file.read()
        assert "cannot open RMAIL: Too many open files" in view.log()
        resource.prlimit(view.process.pid, resource.RLIMIT_NOFILE, limit)
        assert file.read().endswith(b"Hello.\n")


@pytest.mark.parametrize("how", ["replaced", "mounted over", "moved away"])
def test_a_source_that_is_no_longer_the_one_opened_fails_and_empties_no_backup(
    how, source, scratch, mount, root
):
    (source / "memo").write_bytes(memo("only copy"))
    view = mount(source)
    backup = 'mountpoint -q "$1" && rsync -a --delete "$1/" backup'
    run("sh", "-c", backup, "-", view.path, cwd=scratch)
    change = {
        "replaced": "cp -a source new; rm -r source; mv new source",
        "mounted over": "mount -t tmpfs none source",
        "moved away": "mv source elsewhere",
    }
    run("sh", "-ec", change[how], cwd=scratch)
    assert run("sh", "-c", backup, "-", view.path, cwd=scratch, status=None).returncode != 0
    assert (scratch / "backup/memo/page-001.txt").read_text() == "only copy\n"
    with pytest.raises(OSError, match="Input/output error"):
        os.listdir(view.path)
    assert "removed, replaced or mounted over" in view.log()


def test_a_folder_that_cannot_be_listed_does_not_look_empty(source, mount):
    (source / "RMAIL").write_bytes(mailbox(letter("one")))
    view = mount(source)
    folder = os.open(view / "RMAIL", os.O_RDONLY)
    try:
        (source / "RMAIL").write_text("half copied")
        time.sleep(0.3)
        with pytest.raises(OSError):
            os.listdir(folder)
    finally:
        os.close(folder)


def test_what_is_read_during_one_long_write_is_no_mixture(source, mount):
    size = 600 * 2**20
    with (source / "large").open("wb") as file:
        file.truncate(size)
    view = mount(source)
    new = b"n" * size
    with (source / "large").open("r+b", buffering=0) as file:
        writer = threading.Thread(target=file.write, args=[new])
        time.sleep(0.05)
        before = os.fstat(file.fileno()).st_ctime_ns
        writer.start()
        while os.fstat(file.fileno()).st_ctime_ns == before:
            pass
        time.sleep(0.02)
        tail = run("tail", "-c", "4", view / "large").stdout
        writer.join()
    assert tail == "nnnn"


def test_earlier_versions_of_a_mailbox_do_not_keep_their_indexes(source, mount):
    (source / "RMAIL").write_bytes(mailbox(*[letter("a subject of some length")] * 40_000))
    view = mount(source, "--cache=8M", wrapper=["env", "MALLOC_ARENA_MAX=1"])
    with contextlib.ExitStack() as files:
        held, memory = [], []
        for number in range(40_001, 40_011):
            with (source / "RMAIL").open("ab") as file:
                file.write(letter("new"))
            time.sleep(0.25)
            held.append(files.enter_context((view / f"RMAIL/{number:06}-new.eml").open("rb")))
            memory.append(view.memory("RssAnon"))
        assert memory[-1] - memory[3] < memory[0]
        assert all(file.read().endswith(b"Hello.\n") for file in held)


def test_a_file_handle_does_not_outlive_its_mount(source, point, root):
    libc = ctypes.CDLL(None, use_errno=True)
    handle = ctypes.create_string_buffer((128).to_bytes(4, sys.byteorder), 136)
    for name in "first", "second":
        (source / name).write_text(name)
    with mounted(source, point):
        mount_id = ctypes.byref(ctypes.c_int())
        assert libc.name_to_handle_at(-1, bytes(point / "first"), handle, mount_id, 0) == 0
    with mounted(source, point), (point / "second").open() as second:
        assert libc.open_by_handle_at(second.fileno(), handle, os.O_RDONLY) == -1
        assert ctypes.get_errno() == errno.ESTALE
