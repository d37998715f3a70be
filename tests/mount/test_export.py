import gzip
import json
import os
import pty
import resource
import subprocess

import pytest

from harness.mailboxes import letter, mailbox, numbered_mailbox
from harness.mounting import RELICFS, wait_for
from helpers import error_line, memo, relicfs, run, snapshot

KEPT = "st_mode", "st_mtime_ns", "st_uid", "st_gid"


@pytest.fixture
def dest(scratch):
    return scratch / "new/dest"


def test_it_writes_exactly_the_mounts_tree(example, dest, mount):
    (example / "link").symlink_to("/etc")
    (example / "geos/notes.cvt").chmod(0o400)
    relicfs("export", example, dest, "--views=+maildir+mbox")
    view = mount(example, "--views=+maildir+mbox")
    assert snapshot(dest, *KEPT) == snapshot(view.path, *KEPT)
    assert dest.stat().st_mtime_ns == view.path.stat().st_mtime_ns


def test_only_what_changed_is_rewritten_and_nothing_is_deleted(source, dest):
    (source / "RMAIL").write_bytes(mailbox(letter("one"), letter("two", b"old\n")))
    relicfs("export", source, dest, "--views=eml")
    (dest / "RMAIL/mine").write_text("my notes")
    before = snapshot(dest, "st_ino", "st_ctime_ns")
    (source / "RMAIL").write_bytes(mailbox(letter("one"), letter("two", b"new\n")))
    assert "1 file written" in relicfs("export", source, dest, "--views=eml").stdout
    after = snapshot(dest, "st_ino", "st_ctime_ns")
    assert after.keys() == before.keys()
    assert {path for path in after if after[path] != before[path]} == {
        "RMAIL", "RMAIL/000002-two.eml"
    }
    assert (dest / "RMAIL/000002-two.eml").read_bytes().endswith(b"new\n")


def test_after_a_kill_files_are_whole_and_a_second_run_finishes(source, scratch, dest):
    (source / "RMAIL").write_bytes(numbered_mailbox(3000, b"line\n" * 2000))
    relicfs("export", source, scratch / "whole")
    whole = snapshot(scratch / "whole", *KEPT)
    with subprocess.Popen([RELICFS, "export", source, dest]) as process:
        wait_for((dest / "RMAIL/000010-number-10.eml").exists)
        process.kill()
    partial = snapshot(dest, *KEPT)
    del partial["RMAIL"]
    assert partial.items() < whole.items()
    relicfs("export", source, dest)
    assert snapshot(dest, *KEPT) == whole


def test_a_full_disk_fails_cleanly_and_can_be_resumed(source, scratch, root):
    (source / "RMAIL").write_bytes(numbered_mailbox(100, b"line\n" * 4000))
    relicfs("export", source, scratch / "whole")
    whole, disk = snapshot(scratch / "whole"), scratch / "disk"
    disk.mkdir()
    run("mount", "-t", "tmpfs", "-o", "size=500k", "none", disk)
    done = relicfs("export", source, disk, status=1)
    assert "No space left" in done.stderr and "run this again" in done.stdout
    assert snapshot(disk).items() < whole.items()
    run("mount", "-o", "remount,size=10m", disk)
    relicfs("export", source, disk)
    assert snapshot(disk) == whole


def test_a_failed_replacement_keeps_the_old_file(source, dest):
    (source / "file").write_text("old")
    relicfs("export", source, dest)
    (source / "file").write_text("new" * 1000)
    limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
    assert "dest/file" in error_line(relicfs("export", source, dest, status=1, preexec_fn=limit))
    assert [(path.name, path.read_text()) for path in dest.iterdir()] == [("file", "old")]


def test_it_never_writes_through_a_link(source, scratch, dest):
    for name in "memo", "other":
        (source / name).write_bytes(memo("text"))
    for name in "plain", "twin":
        (source / name).write_text("new")
    outside = scratch / "outside"
    outside.mkdir()
    (outside / "precious").write_text("old")
    before = snapshot(outside, *KEPT)
    dest.mkdir(parents=True)
    (dest / "memo").symlink_to(outside)
    (dest / "plain").symlink_to(outside / "precious")
    os.link(outside / "precious", dest / "twin")
    done = relicfs("export", source, dest, status=1)
    assert done.stderr.count("a link is in the way") == 2
    assert snapshot(outside, *KEPT) == before
    assert (dest / "plain").is_symlink() and (dest / "twin").read_text() == "new"
    assert (dest / "other/page-001.txt").exists()


def test_it_never_writes_into_the_source(source, scratch):
    (source / "source").mkdir()
    (source / "source/file").write_text("inner")
    (source / "file").write_text("outer")
    (scratch / "link").symlink_to(source)
    before = snapshot(source, *KEPT)
    for inside in source, source / "a/b", scratch / "link/a", scratch / "absent/../source/a":
        assert "name a folder outside" in error_line(relicfs("export", source, inside, status=1))
    assert "that is the source" in error_line(relicfs("export", source, scratch, status=1))
    assert snapshot(source, *KEPT) == before


def test_it_says_how_many_files_it_replaced(source, dest):
    for name in "a", "b":
        (source / name).write_bytes(memo(name))
    assert " 0 replaced" in relicfs("export", source / "a", dest, "--views=txt").stdout
    assert " 0 replaced" in relicfs("export", source / "a", dest, "--views=txt").stdout
    done = relicfs("export", source / "b", dest, "--views=txt+html")
    assert "2 files written" in done.stdout and " 1 replaced" in done.stdout


@pytest.mark.parametrize("kind", ["document", "renamed since", "archive"])
def test_swapped_operands_are_refused_before_anything_is_written(kind, source, dest):
    (source / "deep").mkdir()
    if kind == "archive":
        (source / "deep/text.gz").write_bytes(gzip.compress(b"text"))
    else:
        (source / "deep/memo").write_bytes(memo("text"))
    (source / "a-note").write_text("old")
    os.utime(source / "a-note", (1e9, 1e9))
    relicfs("export", source, dest)
    (source / "a-note").write_text("newer")
    if kind == "renamed since":
        (source / "deep/memo").rename(source / "deep/letter")
    before = snapshot(source.parent, *KEPT, "st_ctime_ns")
    assert "swapped" in error_line(relicfs("export", dest, source, status=1))
    assert snapshot(source.parent, *KEPT, "st_ctime_ns") == before


def test_an_edited_copy_or_a_copy_of_an_export_is_no_swap(example, scratch, dest):
    (example / "note").write_text("old")
    os.utime(example / "note", (1e9, 1e9))
    for pair in (example, dest), (dest, scratch / "again"):
        relicfs("export", *pair, "--views=txt+eml")
        (pair[1] / "note").write_text("edited")
        assert " 1 replaced" in relicfs("export", *pair, "--views=txt+eml").stdout


def test_a_terminal_gets_a_progress_bar(example, dest):
    ours, theirs = pty.openpty()
    subprocess.run([RELICFS, "export", example, dest], stderr=theirs, check=True, timeout=60)
    assert b"%  " in os.read(ours, 65536)
    assert relicfs("export", example, dest).stderr == ""


def test_an_unreadable_file_gives_status_1_and_spoils_nothing_else(source, dest):
    for name in "locked", "open":
        (source / name).write_bytes(memo("text"))
    (source / "locked").chmod(0)
    powerless = ["setpriv", "--bounding-set=-all"] if os.geteuid() == 0 else []
    done = run(*powerless, RELICFS, "export", source, dest, status=1)
    assert "locked: Permission denied" in done.stderr
    assert os.listdir(dest) == ["open"]
    report = json.loads(run(*powerless, RELICFS, "scan", source, "--json", status=1).stdout)
    assert [entry["path"] for entry in report["unreadable"]] == ["locked"]
