"""Mail, listings and small documents. Each function yields its rows of the table."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from bench.archives import Archives
from bench.timing import Result, Trial, medians, timed, timed_mount
from harness.mailboxes import NEEDLE, write_huge_mailbox
from harness.mounting import RELICFS, mounted

MIB = 2**20
# Longer than the kernel trusts a name.
PAUSE_SECONDS = 3
OPEN_WITH_PYTHON = "import mailbox, sys; box = mailbox.Babyl(sys.argv[1], create=False)\n"
PARSE_EACH = "for message in box: pass"
READ_EACH = "for key in box.keys(): box.get_bytes(key)"


def grep(folder: Path, word: str = NEEDLE) -> float:
    return timed("grep", "-r", word, folder)


def first_grep(name: str, source: Path, word: str = NEEDLE) -> Trial:
    def trial() -> dict[str, float]:
        point = source.parent / "mnt"
        with timed_mount(point, RELICFS, source, point) as mounting:
            return {name: mounting + grep(point, word)}

    return trial


def first_listing(name: str, source: Path, *command: str) -> Trial:
    def trial() -> dict[str, float]:
        point = source.parent / "mnt"
        with timed_mount(point, RELICFS, source, point) as mounting:
            listing = timed(*command, cwd=point)
            return {name: listing, f"mount and {name}": mounting + listing}

    return trial


def grep_mail(archives: Archives, rounds: int) -> Iterator[Result]:
    source = archives.mailbox(20_000)
    plain, zipped, point = archives.exported(source), archives.zipped(source), source.parent / "mnt"

    def ours() -> dict[str, float]:
        with timed_mount(point, RELICFS, source, point) as mounting:
            times = {"first": mounting + grep(point), "again": grep(point)}
            time.sleep(PAUSE_SECONDS)
            return times | {"later": grep(point)}

    def fuse_zip() -> dict[str, float]:
        with timed_mount(point, "fuse-zip", "-r", zipped, point) as mounting:
            return {"zip first": mounting + grep(point), "zip again": grep(point)}

    took = medians(rounds, ours, lambda: {"plain": grep(plain)}, fuse_zip)
    work = "mount and first `grep -r`, 20,000 messages"
    yield Result(f"{work}; the exported files", took["first"], took["plain"], 2.0)
    yield Result("the same grep again", took["again"], took["plain"], 1.15)
    yield Result(f"again after a pause of {PAUSE_SECONDS} s", took["later"], took["plain"], 1.15)
    yield Result("first grep; fuse-zip", took["first"], took["zip first"], at_least=3)
    yield Result("second grep; fuse-zip", took["again"], took["zip again"], at_least=3)


def list_mail(archives: Archives, rounds: int) -> Iterator[Result]:
    source = archives.mailbox(50_000)
    box = source / "RMAIL"

    def baselines() -> dict[str, float]:
        return {
            "parse": timed(sys.executable, "-c", OPEN_WITH_PYTHON + PARSE_EACH, box),
            "read": timed(sys.executable, "-c", OPEN_WITH_PYTHON + READ_EACH, box),
            "plain": timed("ls", archives.exported(source) / "RMAIL"),
        }

    took = medians(min(rounds, 5), first_listing("ls", source, "ls", "RMAIL"), baselines)
    ours, work = took["mount and ls"], f"mount and `ls`, {box.stat().st_size / 1e6:.0f} MB mailbox"
    yield Result(f"{work}; Python's `mailbox.Babyl`, parsing", ours, took["parse"], at_least=20)
    yield Result("the same; Python, taking only the bytes", ours, took["read"], at_least=20)
    yield Result("the same; `ls` of the exported files", ours, took["plain"])


def export_mail(archives: Archives, rounds: int) -> Iterator[Result]:
    source = archives.mailbox(50_000)
    plain, copies = archives.exported(source), source.parent / "copies"
    copies.mkdir()

    # Nothing is deleted between trials: ext4 is slow to reuse fresh holes in its inode table.
    def copy(name: str, *command: str | Path) -> Trial:
        def trial() -> dict[str, float]:
            os.sync()
            return {name: timed(*command, copies / str(time.monotonic_ns()))}

        return trial

    took = medians(rounds, copy("export", RELICFS, "export", source), copy("cp", "cp", "-r", plain))
    shutil.rmtree(copies)
    work = "`export` of the 100 MB mailbox; `cp -r` of the result"
    yield Result(work, took["export"], took["cp"], 1.3)


def start_up(archives: Archives, rounds: int) -> Iterator[Result]:
    point = archives.scratch / "mnt"

    def answer(count: int) -> Trial:
        def trial() -> dict[str, float]:
            with timed_mount(point, RELICFS, archives.mixed(count), point) as mounting:
                return {str(count): mounting + timed("stat", point)}

        return trial

    took = medians(rounds * 3, answer(100_000), answer(1))
    yield Result("until the mount answers, 100,000 sources; one", took["100000"], took["1"], 1.1)


def list_sources(archives: Archives, rounds: int) -> Iterator[Result]:
    source, tenth = archives.mixed(20_000), archives.mixed(2_000)

    def head() -> dict[str, float]:
        command = ["head", "-c", "4096", *os.listdir(source)]
        start = time.perf_counter()
        subprocess.run(command, cwd=source, stdout=subprocess.DEVNULL, check=True)
        return {"head": time.perf_counter() - start}

    listings = first_listing("ls", source, "ls", "-l"), first_listing("tenth", tenth, "ls", "-l")
    took = medians(rounds, *listings, head)
    yield Result("first `ls -l`, 20,000 mixed sources; `head -c 4096`", took["ls"], took["head"], 3)
    work = "mount and that listing; a tenth of the files"
    yield Result(work, took["mount and ls"], took["mount and tenth"], 12)


def grep_documents(archives: Archives, rounds: int) -> Iterator[Result]:
    source, word = archives.documents(2_000), "lamp"
    plain = archives.exported(source)
    took = medians(rounds, first_grep("ours", source, word), lambda: {"plain": grep(plain, word)})
    work = "mount and first `grep -r`, 2,000 mixed documents; the exported files"
    yield Result(work, took["ours"], took["plain"], 4)


def scaling(archives: Archives, rounds: int) -> Iterator[Result]:
    large, small = archives.mailbox(200_000), archives.mailbox(20_000)
    took = medians(rounds, first_grep("large", large), first_grep("small", small))
    yield Result("mount and first grep, 200,000 messages; 20,000", took["large"], took["small"], 12)


def memory(archives: Archives, _rounds: int) -> Iterator[Result]:
    point = archives.scratch / "mnt"
    with mounted(archives.mailbox(200_000), point, "--cache=32M") as mount:
        grep(point)
        allowed = 64 * MIB + 300 * 200_000
        work = "peak memory, 200,000 messages read, `cache=32M`; 64 MiB + 300 bytes a message"
        yield Result(work, mount.memory("VmHWM"), allowed, 1, unit="MiB")

    count, peaks = 10_000, []
    with mounted(archives.documents(count), point, "--cache=4M") as mount:
        for _ in range(3):
            grep(point, "lamp")
            peaks.append((mount.memory("VmHWM"), mount.counter("decodes")))
    work = "decodes in a pass over 10,000 documents, `cache=4M`; the documents"
    yield Result(work, peaks[0][1], archives.shrunk(count), 1.05, unit="")
    yield Result("peak memory after three such passes; after one", peaks[2][0], peaks[0][0], 1.1,
                 unit="MiB")


def neighbours(archives: Archives, rounds: int) -> Iterator[Result]:
    source, point = archives.scratch / "huge", archives.scratch / "mnt"
    write_huge_mailbox(source / "HUGE", 5, archives.shrunk(1024 * MIB))
    shutil.copy(archives.mailbox(200) / "RMAIL", source)

    def trial() -> dict[str, float]:
        with mounted(source, point) as mount:
            start = time.perf_counter()
            with subprocess.Popen(["ls", mount / "HUGE"], stdout=subprocess.DEVNULL):
                time.sleep(0.05)
                beside = grep(mount / "RMAIL")
            return {"beside": beside, "index": time.perf_counter() - start}

    took = medians(min(rounds, 3), trial)
    work = "grep of a small mailbox while 5 GiB beside it are indexed; that indexing"
    yield Result(work, took["beside"], took["index"], at_least=10)


ALL = [grep_mail, list_mail, start_up, list_sources, grep_documents, scaling, memory, neighbours,
       export_mail]
