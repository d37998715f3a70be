"""Bytes that have to be unpacked or decoded, against unpacking them once on to a disk."""

import contextlib
import shutil
import time
from collections.abc import Iterator
from pathlib import Path

from bench import geos_disks
from bench.archives import Archives
from bench.searching import DISKS
from bench.timing import Result, Trial, medians, timed, timed_mount
from harness import mailboxes
from harness.mounting import RELICFS

ATTACHMENTS = 6
ATTACHMENT_MIB = 24
TURN_BYTES = 128 * 1024


def mount_and_grep(source: Path, point: Path, word: str) -> float:
    """An archive passes through beside its folder, and is no part of the work."""
    with timed_mount(point, RELICFS, source, point) as mounting:
        return mounting + timed("grep", "-r", "--exclude=*.gz", "--exclude=*.zip", word, point)


def grep_archives(archives: Archives, rounds: int) -> Iterator[Result]:
    point, unpacked = archives.scratch / "mnt", archives.scratch / "unpacked"

    def compare(suffix: str, target: float, *unpack: str) -> Result:
        archive = archives.packed(archives.disks(DISKS), suffix)

        def by_hand() -> dict[str, float]:
            unpacked.mkdir()
            seconds = timed(*unpack, archive, cwd=unpacked)
            seconds += mount_and_grep(unpacked, point, geos_disks.NEEDLE)
            shutil.rmtree(unpacked)
            return {"by hand": seconds}

        def ours() -> dict[str, float]:
            return {"ours": mount_and_grep(archive.parent, point, geos_disks.NEEDLE)}

        took = medians(rounds, ours, by_hand)
        work = f"mount and `grep -r`, a `{suffix}` of {DISKS} disks; unpacking it first"
        return Result(work, took["ours"], took["by hand"], target)

    yield compare(".tar.gz", 1.5, "tar", "-xzf")
    yield compare(".zip", 1.3, "unzip", "-q")


def many_members(archives: Archives, rounds: int) -> Iterator[Result]:
    point = archives.scratch / "mnt"

    def trial(count: int, suffix: str) -> Trial:
        source = archives.packed(archives.notes(count), suffix).parent
        return lambda: {str(count): mount_and_grep(source, point, mailboxes.NEEDLE)}

    for suffix in (".tar.gz", ".zip"):
        took = medians(min(rounds, 3), trial(100_000, suffix), trial(10_000, suffix))
        work = f"mount and `grep -r`, a `{suffix}` of 100,000 members; 10,000"
        yield Result(work, took["100000"], took["10000"], 12)


def read_in_turns(paths: list[Path]) -> int:
    total = 0
    with contextlib.ExitStack() as stack:
        files = [stack.enter_context(path.open("rb", buffering=0)) for path in paths]
        while turn := sum(len(file.read(TURN_BYTES)) for file in files):
            total += turn
    return total


def attachments(archives: Archives, rounds: int) -> Iterator[Result]:
    size = archives.shrunk(ATTACHMENT_MIB * 2**20)
    source = archives.mailbox_of_attachments(ATTACHMENTS, size)
    point, copy = archives.scratch / "mnt", archives.scratch / "attachments-copy"

    def ours() -> dict[str, float]:
        with timed_mount(point, RELICFS, source, point) as mounting:
            start = time.perf_counter()
            total = read_in_turns(sorted(point.glob("*/*.parts/*.bin")))
            seconds = time.perf_counter() - start
        if total != ATTACHMENTS * size:
            raise RuntimeError(f"the attachments gave {total} bytes")
        return {"ours": mounting + seconds}

    def export() -> dict[str, float]:
        seconds = timed(RELICFS, "export", source, copy, "--views=parts")
        shutil.rmtree(copy)
        return {"export": seconds}

    took = medians(min(rounds, 3), ours, export)
    work = f"mount and read {ATTACHMENTS} attachments of {ATTACHMENT_MIB} MiB in turns; `export`"
    yield Result(work, took["ours"], took["export"], 5)


ALL = [grep_archives, many_members, attachments]
