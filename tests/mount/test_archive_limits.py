"""Large archives, bombs and the spill file. Work is counted, not timed; the caps end a runaway."""

import gzip
import os
import struct
import subprocess
import zipfile
from pathlib import Path

import pytest

from harness.mailboxes import letter, mailbox
from harness.mounting import RELICFS
from helpers import run
from packing import tar_entry, tar_of, zip_of

MIB = 2**20
CAPS = ["prlimit", f"--data={700 * MIB}", "--cpu=30"]


def spill_file(view):
    """The daemon's descriptor of the one file that it has open without a name."""
    descriptors = Path(f"/proc/{view.process.pid}/fd").iterdir()
    descriptors = (path for path in descriptors if int(path.name) > 2)
    (found,) = (path for path in descriptors if os.readlink(path).endswith(" (deleted)"))
    return found


def warnings_of_export(source, scratch):
    run(*CAPS, RELICFS, "export", source, scratch / "copy", "--others=hide", status=None)
    return "".join(path.read_text() for path in (scratch / "copy").rglob("warnings.txt"))


def test_a_large_mailbox_is_unpacked_once_in_any_order(root, source, scratch, mount):
    body = b"The quick brown fox.\n" * 5000
    packed = gzip.compress(mailbox(*[letter("fox", body)] * 1000), 1)
    (source / "RMAIL.gz").write_bytes(packed)
    (scratch / "tmp").mkdir()
    view = mount(source, "--cache=8M", wrapper=["env", f"TMPDIR={scratch / 'tmp'}"])
    messages = sorted((view / "RMAIL.gz.contents/RMAIL").glob("*.eml"), reverse=True)
    assert len(messages) == 1000
    assert all(path.read_bytes().endswith(body) for path in messages[::3])
    assert len(run("rg", "-l", "fox", view / "RMAIL.gz.contents").stdout.splitlines()) == 1000
    assert view.counter("source_bytes_read") < 2.5 * len(packed)
    assert view.memory("VmHWM") < (8 + 64) * MIB

    status = spill_file(view).stat()
    assert os.readlink(spill_file(view)).startswith(f"{scratch / 'tmp'}/")
    assert (status.st_nlink, status.st_mode & 0o777) == (0, 0o600)
    assert status.st_size > 100e6 and not os.listdir(scratch / "tmp")


def test_an_archive_may_be_larger_than_the_spill_budget(root, source, mount):
    data = os.urandom(12 * MIB)
    (source / "a.gz").write_bytes(gzip.compress(data, 0))
    view = mount(source, "--spill=4M")
    assert (view / "a.gz.contents/a").read_bytes() == data
    assert spill_file(view).stat().st_size <= 4 * MIB
    assert view.counter("source_bytes_read") < 4 * len(data)


def test_a_member_takes_less_than_300_bytes(source, mount):
    count = 20_000
    with (source / "a.tar").open("wb") as tar:
        for number in range(count):
            tar.write(tar_entry(f"flat/a-name-of-usual-length-{number}.txt").tobuf())
        tar.write(bytes(1024))
    view = mount(source, "--cache=1M")
    before = view.memory("RssAnon")
    assert len(os.listdir(view / "a.tar.contents/flat")) == count
    assert view.memory("RssAnon") - before < 300 * count + 2 * MIB
    assert (view.counter("decodes"), view.counter("sniffs")) == (1, count + 1)


def test_a_full_disk_is_an_error_for_that_file_only(root, source, scratch, mount):
    small = os.urandom(MIB)
    for name, data in ("large", os.urandom(8 * MIB)), ("small", small), ("other", small):
        (source / f"{name}.gz").write_bytes(gzip.compress(data, 0))
    disk = scratch / "disk"
    disk.mkdir()
    run("mount", "-t", "tmpfs", "-o", "size=4M", "tmpfs", disk)
    view = mount(source, wrapper=["env", f"TMPDIR={disk}"])
    assert os.listdir(view / "small.gz.contents")
    with pytest.raises(OSError, match="No space"):
        os.listdir(view / "large.gz.contents")
    assert str(disk) in view.log()
    assert (view / "small.gz.contents/small").read_bytes() == small
    assert (view / "other.gz.contents/other").read_bytes() == small
    run("mount", "-o", "remount,size=16M", disk)
    assert sorted(os.listdir(view / "large.gz.contents")) == ["info.json", "large"]


def test_a_bomb_of_one_stream_is_refused(source, scratch):
    frame = subprocess.run(["zstd"], input=bytes(64 * MIB), capture_output=True, check=True).stdout
    (source / "a.zip").write_bytes(zip_of(("zeros.zst", frame * 1000)))
    assert "the data passes the limit" in warnings_of_export(source, scratch)


def test_nested_archives_share_one_allowance(source, scratch):
    archive = zip_of(("zeros", bytes(8 * MIB)), method=zipfile.ZIP_BZIP2)
    for _ in range(3):
        archive = zip_of(*((f"{number}.zip", archive) for number in range(8)))
    (source / "a.zip").write_bytes(archive)
    assert warnings_of_export(source, scratch).count("bytes pass the limit") == 8**3


def test_members_may_not_share_their_data(source, scratch):
    archive = zip_of(("a", os.urandom(MIB)), method=zipfile.ZIP_STORED)
    start = archive.rindex(b"PK\1\2")
    directory = archive[start:-22] * 10_000
    end = struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, 10_000, 10_000, len(directory), start, 0)
    (source / "a.zip").write_bytes(archive[:start] + directory + end)
    assert "overlap" in warnings_of_export(source, scratch)


def test_nesting_has_an_end(source, scratch):
    archive = b"core"
    for _ in range(12):
        archive = tar_of(("a.tar", archive))
    (source / "a.tar").write_bytes(archive)
    assert "nested past the limit of 8" in warnings_of_export(source, scratch)


def test_a_stream_may_not_ask_for_any_amount_of_memory(source, scratch):
    window_of_1_gib = b"\x28\xb5\x2f\xfd\0\xa0"
    (source / "a.zst").write_bytes(window_of_1_gib + b"\x09\0\0x")
    assert "limit on the memory" in warnings_of_export(source, scratch)
