import contextlib
import gzip
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path
from subprocess import PIPE

import pytest

from harness.mailboxes import letter, mailbox
from harness.mounting import PROJECT, RELICFS, mount_entry, wait_for
from helpers import error_line, memo, relicfs, run
from test_users import AS_NOBODY, NOBODY, WITH_OWN_FUSE_DEVICE


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "too few"),
        (["a", "b", "c"], "too many"),
        (["export", "a"], "relicfs export SOURCE DEST"),
        (["a", "b", "--json"], "--json"),
        (["a", "b", "--nonsense"], "--nonsense"),
        (["a", "b", "-o", "ro,nonsense"], "nonsense"),
        (["a", "b", "--cache=lots"], "cache=lots"),
        (["a", "b", "--cache=99999999999G"], "cache="),
        (["a", "b", "-o", "views=doc"], "maildir"),
        (["a", "b", "--list"], "--list goes only with"),
        (["a"], "relicfs browse SOURCE"),
        (["browse", "a", "b"], "relicfs browse SOURCE"),
        (["a", "b", "--contents=maybe"], "show or hide"),
        (["a", "b", "--spill=1K"], "at least 1M"),
        (["a", "b", "-o", "exclude="], "give a glob"),
        (["a", "b", "-o", 'context="a,b'], "closing quote"),
        (["a", "b", "--veiws=eml"], "did you mean --views?"),
        (["a", "b", "--font", "x"], "did you mean --fonts?"),
        (["a", "b", "--allow-other"], "did you mean -o allow_other?"),
        (["a", "b", "-o", "alow_other"], "did you mean allow_other?"),
        (["a", "b", "-o", "cahce=1M"], "did you mean cache?"),
        (["a", "b", "--as=x:brvo"], "did you mean bravo?"),
        (["exprot", "a", "b"], "did you mean relicfs export?"),
        (["a", "b", "--others=maybe"], "show or hide"),
        (["a", "b", "--as=x"], "GLOB:FORMAT"),
        (["a", "b", "--as=x:word"], "no format 'word'"),
        (["a", "b", "--charset=klingon"], "charset=klingon"),
        (["a", "b", "--log=loud\n\x1b[2J"], "log=loud\\x0a\\x1b"),
    ],
)
def test_wrong_usage_is_one_line_and_status_2(arguments, words):
    assert words in error_line(relicfs(*arguments, status=2))


def test_help_manual_and_completion_know_the_same_options():
    manual = run("man", "--warnings", "-l", PROJECT / "docs/relicfs.1")
    completion = run(
        "bash", "-c", '. "$0"; COMP_WORDS=(relicfs --); COMP_CWORD=1; _relicfs; echo "${COMPREPLY[@]}"',
        PROJECT / "mount-tool/completion.bash",
    )
    texts = relicfs("-h").stdout, manual.stdout, completion.stdout
    from_help, *others = (set(re.findall(r"--[a-z]+", text)) for text in texts)
    assert "--cache" in from_help and others == [from_help, from_help]
    assert "warning" not in manual.stderr
    assert re.fullmatch(r"relicfs \d+\.\d+\.\d+\n", relicfs("-V").stdout)


def test_a_word_that_is_like_no_option_gets_no_suggestion():
    assert "did you mean" not in error_line(relicfs("a", "b", "--nonsense", status=2))


def test_help_is_a_command():
    assert relicfs("help").stdout == relicfs("help", "scan").stdout == relicfs("-h").stdout


@pytest.mark.parametrize("name", ["browse", "unmount", "help"])
def test_a_source_that_is_named_like_a_new_command_is_still_mounted(name, scratch, point):
    (scratch / name).mkdir()
    relicfs(name, point, cwd=scratch)
    assert mount_entry(point)[0] == str(scratch / name)


def test_a_missing_mount_point_is_made(source, scratch, fuse):
    assert relicfs(source, "new/view/", cwd=scratch).stderr == ""
    assert mount_entry(scratch / "new/view")


def test_a_mount_that_hides_files_warns(source, point):
    (point / "letter").touch()
    assert "is not empty" in error_line(relicfs(source, point))
    assert os.listdir(point) == []


@pytest.mark.parametrize("option", ["--views=mbox,eml", "-oviews=mbox,eml,cache=1M"])
def test_views_may_be_parted_by_commas(option, source, scratch):
    (source / "RMAIL").write_bytes(mailbox(letter("one")))
    relicfs("export", source, scratch / "copy", option)
    assert sorted(os.listdir(scratch / "copy/RMAIL")) == ["000001-one.eml", "mailbox.mbox"]


def test_exclude_and_contents_leave_things_out(source, scratch):
    (source / "drafts").mkdir()
    (source / "a.bak").touch()
    (source / "text.gz").write_bytes(gzip.compress(b"text"))
    relicfs("export", source, scratch / "a", "--exclude=*.BAK", "-o", "exclude=drafts/")
    assert sorted(os.listdir(scratch / "a")) == ["text.gz", "text.gz.contents"]
    relicfs("export", source, scratch / "b", "--contents=hide")
    assert sorted(os.listdir(scratch / "b")) == ["a.bak", "drafts", "text.gz"]


@pytest.mark.parametrize("closing", ["<&-", ">&-", "2>&-", "<&- >&- 2>&-"])
def test_a_mount_works_with_closed_standard_streams(closing, source, point):
    (source / "memo").write_bytes(memo("text"))
    run("sh", "-c", f'"$@" {closing}', "-", RELICFS, source, point)
    assert run("cat", point / "memo/page-001.txt").stdout == "text\n"


def test_a_report_to_a_closed_output_is_a_failure(source):
    done = run("sh", "-c", '"$@" >&-', "-", RELICFS, "scan", source, status=1)
    assert "standard output" in error_line(done)


def test_a_quoted_context_reaches_the_kernel_whole(source, point, root):
    context = 'context="system_u:object_r:tmp_t:s0:c1,c2"'
    # Without SELinux the kernel refuses it. With it, the time limit ends the mount.
    done = run("strace", "-fqq", "-s999", "-e", "trace=mount", "timeout", "5", RELICFS, "-f",
               source, point, "-o", f"{context},cache=1M", status=None)
    assert context.replace('"', '\\"') in done.stderr and "cache" not in done.stderr


def test_every_thread_of_the_daemon_has_the_system_call_filter(source, mount):
    def filters(task):
        return int(re.search(r"Seccomp_filters:\s(\d+)", (task / "status").read_text())[1])

    tasks = list(Path(f"/proc/{mount(source).process.pid}/task").iterdir())
    assert len(tasks) > 1 and {filters(task) for task in tasks} == {filters(Path("/proc/self")) + 1}


def test_a_confined_daemon_logs_to_syslog_even_if_that_starts_later(source, scratch, point, root):
    (source / "cut").write_bytes(mailbox(letter("one"))[:-3])
    script = """
        mkdir dev && mount -t tmpfs none dev && cp -a /dev/null /dev/fuse dev &&
        ln -s "$PWD/log" dev/log && mount --move dev /dev && "$0" source view && echo mounted &&
        read -r _ && ls view/cut; umount -l view
    """
    command = ["unshare", "-m", "sh", "-c", script, RELICFS]
    with (socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as log,
          subprocess.Popen(command, cwd=scratch, stdin=PIPE, stdout=PIPE) as shell):
        assert shell.stdout.readline() == b"mounted\n"
        log.bind(str(scratch / "log"))
        log.settimeout(20)
        shell.communicate(b"\n", timeout=20)
        assert re.fullmatch(rb"<28>.* relicfs\[\d+\]: cut: .*", log.recv(1000))


def test_the_command_returns_once_the_mount_answers(source, point):
    (source / "memo").write_bytes(memo("Dear all"))
    relicfs("source", "view", cwd=source.parent)
    assert (point / "memo/page-001.txt").read_text() == "Dear all\n"
    assert mount_entry(point)[:3] == [str(source), str(point), "fuse.relicfs"]
    run("fusermount3", "-u", point)


def test_settings_go_anywhere_in_both_forms_and_the_later_wins(source, point):
    (source / "a,b").write_bytes(memo("text"))
    (source / "memo").write_bytes(memo("text"))
    relicfs("--cache=1M", "-o", "as=a\\,b:none", source, "--views", "txt", point, "-ocache=2MiB")
    assert os.getxattr(point, "user.relicfs.cache_budget") == b"2097152"
    assert os.listdir(point / "memo") == ["page-001.txt"]
    assert (point / "a,b").is_file()


def test_the_mount_is_always_read_only_without_devices_or_setuid(source, mount):
    view = mount(source, "-o", "rw,dev,suid,relatime,allow_root,x-systemd.automount,umask=077")
    options = mount_entry(view.path)[3].split(",")
    assert {"ro", "nosuid", "nodev", "default_permissions"} <= set(options)
    assert "umask=077 is ignored" in view.log()
    with pytest.raises(OSError, match="Read-only"):
        (view / "new").touch()


def test_start_up_errors_reach_the_terminal(scratch, source, point):
    (scratch / "file").touch()
    (source / "inside").mkdir()
    (scratch / "link").symlink_to(source / "inside")
    for operands, words in [
        ((scratch / "absent", point), "absent: No such file"),
        (("/dev/null", point), "is a device"),
        ((source, scratch / "file/below"), "Not a directory"),
        ((source, source / "absent/deep"), "outside the source"),
        ((source, point, "--fonts", scratch / "absent"), "absent: No such file"),
        (("scna", source), "did you mean relicfs scan?"),
        ((source, scratch / "file"), "not a folder"),
        ((source, source), "outside the source"),
        ((source, source / "inside"), "outside the source"),
        ((source, scratch / "link"), "outside the source"),
    ]:
        assert words in error_line(relicfs(*operands, status=1))
    assert os.listdir(source) == ["inside"]
    relicfs(source, point)
    assert "busy" in error_line(relicfs(source, point, status=1))


def test_without_fuse_the_error_points_to_export(source, point, root):
    script = 'mount -t tmpfs none /dev && exec "$@"'
    done = run("unshare", "-m", "sh", "-c", script, "-", RELICFS, source, point, status=1)
    assert "/dev/fuse" in error_line(done) and "relicfs export" in done.stderr


def test_a_source_inside_the_mount_point_works(point):
    (point / "old").mkdir()
    (point / "old/memo").write_bytes(memo("text"))
    relicfs(point / "old", point)
    assert run("cat", point / "memo/page-001.txt").stdout == "text\n"


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_unmounts_and_exits_0_even_while_in_use(source, mount, number):
    (source / "RMAIL").write_bytes(mailbox(letter("one")))
    view = mount(source)
    held = os.open(view / "RMAIL/000001-one.eml", os.O_RDONLY)
    view.process.send_signal(number)
    assert view.process.wait(10) == 0
    assert mount_entry(view.path) is None
    with contextlib.suppress(OSError):
        os.close(held)


def test_under_nohup_a_hang_up_is_ignored(source, mount):
    view = mount(source, wrapper=["env", "--ignore-signal=HUP"])
    view.process.send_signal(signal.SIGHUP)
    time.sleep(0.5)
    assert os.listdir(view.path) == [] and mount_entry(view.path)


@pytest.mark.parametrize("options", ["defaults", "auto_unmount"])
def test_a_daemon_lets_go_of_its_callers_output(source, point, options):
    assert relicfs(source, point, "-o", options, timeout=20).stderr == ""
    assert mount_entry(point)


def test_unmounting_ends_the_daemon(source, mount):
    view = mount(source)
    run("fusermount3", "-u", view.path)
    assert view.process.wait(10) == 0


def test_a_crash_leaves_errors_and_not_an_empty_folder(source, mount):
    view = mount(source)
    view.process.kill()
    view.process.wait(10)
    time.sleep(0.2)
    with pytest.raises(OSError, match="not connected"):
        os.listdir(view.path)
    assert "fusermount3 -uz" in error_line(relicfs(source, view.path, status=1))


def test_auto_unmount_clears_a_crash(source, mount):
    view = mount(source, "-o", "auto_unmount")
    view.process.kill()
    view.process.wait(10)
    wait_for(lambda: mount_entry(view.path) is None)


def test_auto_unmount_clears_a_crash_for_an_ordinary_user(source, scratch, point, root):
    (source / "file").touch()
    shutil.copy(RELICFS, scratch)
    os.chown(point, NOBODY, NOBODY)
    script = """
        ./relicfs -f source view -o auto_unmount &
        timeout 20 sh -c 'until test -e view/file; do sleep 0.05; done' && echo mounted
        kill -9 $!
        timeout 10 sh -c 'while grep -qF "$PWD/view" /proc/mounts; do sleep 0.05; done'
    """
    command = ["unshare", "-m", "sh", "-c", WITH_OWN_FUSE_DEVICE, "-", *AS_NOBODY]
    assert run(*command, "sh", "-c", script, cwd=scratch).stdout == "mounted\n"
