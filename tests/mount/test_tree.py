import json
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from harness.mailboxes import letter, mailbox, numbered_mailbox, write_huge_mailbox
from harness.mounting import mounted
from helpers import FRESH_WITHIN, memo, relicfs, run, snapshot

ARCHIVES = {"zip", "tar", "7z", "lha", "gzip", "bzip2", "xz", "zstd", "compress"}
STABLE = "st_ino", "st_size", "st_mode", "st_mtime_ns", "st_ctime_ns"


def test_counters_show_that_work_is_lazy(example, mount):
    view = mount(example)
    assert view.counter("source_bytes_read") == 0
    run("ls", "-l", view / "alto", view / "mail", view / "geos")
    assert view.counter("sniffs") > 10 and view.counter("decodes") == 0
    assert "document.html" in os.listdir(view / "geos/keepers-log.cvt")
    assert (view.counter("decodes"), view.counter("renders")) == (1, 0)
    assert "user.relicfs.decodes" in os.listxattr(view.path)
    assert os.listxattr(view / "geos") == []


def test_parallel_readers_share_one_decode(example, mount):
    """Each asks for another name, or the kernel would merge them; and the decode takes a while."""
    write_huge_mailbox(example / "SLOW", 8, 2**25)
    time.sleep(0.05)
    view = mount(example)
    assert (view / "SLOW").is_dir()
    with ThreadPoolExecutor(8) as pool:
        paths = [view / f"SLOW/{number:06}-number-{number}.eml" for number in range(1, 9)]
        assert all(status.st_size > 2**25 for status in pool.map(Path.stat, paths))
    assert view.counter("decodes") == 1


def test_a_walk_renders_only_the_kinds_of_file_that_it_reads(source, mount):
    for number in range(100):
        (source / f"memo-{number}").write_bytes(memo("one\ftwo"))
    view = mount(source)
    run("find", view.path)
    assert view.counter("renders") == 0
    assert len(run("grep", "-r", "--include=*.txt", "two", view.path).stdout.splitlines()) == 100
    assert view.counter("renders") == 200


def test_a_hidden_name_that_is_added_to_a_source_folder_shows(source, mount):
    view = mount(source)
    assert not (view / ".hidden").exists()
    (source / ".hidden").touch()
    time.sleep(FRESH_WITHIN)
    assert (view / ".hidden").exists()


def test_a_pass_far_larger_than_the_cache_decodes_each_source_once(source, mount):
    for number in range(200):
        (source / f"memo-{number}").write_bytes(memo("\f".join(["word " * 400] * 5)))
    (source / "RMAIL").write_bytes(numbered_mailbox(20, b"line\r\n" * 100_000))
    view = mount(source, "--cache=1M")
    run("tar", "-cf", source.parent / "all.tar", "-C", view.path, ".")
    assert view.counter("cache_evictions") > 0 and view.counter("cache_bytes") <= 2**20
    assert view.counter("decodes") == 201
    assert view.counter("source_bytes_read") < 4 * sum(f.stat().st_size for f in source.iterdir())


def test_the_view_is_the_same_on_every_mount_in_any_locale_and_zone(example, point):
    views = "--views=+maildir+mbox+original"
    with mounted(example, point, views, wrapper=["env", "TZ=Asia/Tokyo", "LC_ALL=C.UTF-8"]):
        first = snapshot(point, *STABLE)
    with mounted(example, point, views, "--cache=0", wrapper=["env", "TZ=EST5", "LC_ALL=C"]):
        assert snapshot(point, *STABLE) == first
    inodes = [fields[1] for fields in first.values()]
    assert len(set(inodes)) == len(inodes) and 0 not in inodes


def test_listings_and_stat_agree(example, mount):
    view = mount(example)
    for folder, _, _ in os.walk(view.path):
        for entry in os.scandir(folder):
            status = entry.stat()
            assert entry.inode() == status.st_ino
            assert status.st_blocks == (status.st_size + 511) // 512
    assert os.statvfs(view.path).f_blocks > 0


def test_long_listings_lose_no_entry(source, mount):
    names = {f"{number}-" + "x" * (number % 240) for number in range(3000)}
    for name in names:
        (source / name).touch()
    (source / "RMAIL").write_bytes(mailbox(*(letter("s" * (n % 70)) for n in range(3000))))
    view = mount(source)
    assert sorted(os.listdir(view.path)) == sorted(names | {"RMAIL"})
    numbers = [name[:6] for name in os.listdir(view / "RMAIL") if name.endswith(".eml")]
    assert numbers == [f"{number:06}" for number in range(1, 3001)]


def test_a_large_file_is_streamed(source, mount):
    with (source / "large").open("wb") as file:
        file.seek(5 * 2**30)
        file.write(b"the end")
    view = mount(source)
    with (view / "large").open("rb") as file:
        file.seek(-7, os.SEEK_END)
        assert file.read() == b"the end"
    assert view.counter("source_bytes_read") < 2**20


def test_odd_names_and_links_pass_through(source, mount):
    for name in [b"caf\xe9", b"two\nlines", b"trailing. ", b"x" * 255]:
        Path(os.fsdecode(bytes(source) + b"/" + name)).write_bytes(name)
    (source / "dangling").symlink_to("/no/such/place")
    (source / "loop").symlink_to("loop")
    assert snapshot(mount(source).path, "st_mode", "st_mtime_ns") == snapshot(
        source, "st_mode", "st_mtime_ns"
    )


def test_a_single_file_is_the_root(source, mount):
    (source / "RMAIL").write_bytes(mailbox(letter("one")))
    assert sorted(os.listdir(mount(source / "RMAIL").path)) == ["000001-one.eml", "info.json"]


@pytest.mark.parametrize("folder", ["/usr/share", "/usr/include"])
def test_no_system_file_becomes_a_folder(folder):
    report = json.loads(relicfs("scan", folder, "--json", status=None, timeout=280).stdout)
    assert report["unrecognised"] > 1000
    # A compressed file stays as it is, and only gains a folder beside it.
    assert set(report["formats"]) <= ARCHIVES


def test_cbmconvert_reads_what_comes_out_of_a_disk(example, scratch, mount):
    view = mount(example, "--views=original")
    originals = sorted((view / "geos/work.d64").glob("*/original"))
    assert originals
    for number, original in enumerate(originals):
        folder = scratch / f"back-{number}"
        folder.mkdir()
        (folder / "in.cvt").write_bytes(original.read_bytes())
        run("cbmconvert", "-D4", "disk.d64", "-n", "in.cvt", cwd=folder)
        relicfs("export", folder / "disk.d64", folder / "again", "--views=txt+png")
        relicfs("export", folder / "in.cvt", folder / "once", "--views=txt+png")
        (again,) = (folder / "again").iterdir()
        assert snapshot(again) == snapshot(folder / "once")


def test_hostile_text_reaches_no_terminal_or_header(source, mount):
    evil = "=?utf-8?q?a=0ABcc:_x@example.org=1B[2J/../" + "é" * 150 + "?="
    (source / "bad\x1b[2Jname").write_bytes(mailbox(letter(evil))[:-1])
    view = mount(source)
    (message,) = (view / "bad\x1b[2Jname").glob("*.eml")
    assert re.fullmatch(r"[\w-]+\.eml", message.name) and len(message.name.encode()) <= 71
    assert b"\nBcc:" not in message.read_bytes()
    for text in view.log(), relicfs("scan", source).stdout:
        assert "bad\\x1b[2Jname" in text and "\x1b" not in text
