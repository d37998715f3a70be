"""grep, ripgrep and find over a whole view, against the same command on its export."""

import json
import resource
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bench import geos_disks
from bench.archives import Archives
from bench.timing import Result, medians, timed, timed_lines, timed_mount
from harness import mailboxes
from harness.mounting import RELICFS, mounted

MIB = 2**20
DISKS = 100
DEFAULT_CACHE = 128 * MIB


@dataclass
class Search:
    name: str
    # The folder is added.
    command: list[str]
    cold_target: float | None = None
    warm_target: float | None = None


def ripgrep(word: str) -> list[str]:
    return ["rg", "--no-config", word]


def cold_and_warm(
    search: Search, what: str, source: Path, plain: Path, rounds: int
) -> Iterator[Result]:
    point = source.parent / "mnt"
    _, wanted = timed_lines(*search.command, plain)

    def run(folder: Path) -> float:
        seconds, lines = timed_lines(*search.command, folder)
        if lines != wanted:
            raise RuntimeError(f"{search.name} gave {lines} lines in {folder}, not {wanted}")
        return seconds

    def ours() -> dict[str, float]:
        with timed_mount(point, RELICFS, source, point) as mounting:
            return {"cold": mounting + run(point), "warm": run(point)}

    took = medians(rounds, ours, lambda: {"plain": run(plain)})
    work = f"mount and first `{search.name}`, {what}; the exported files"
    yield Result(work, took["cold"], took["plain"], search.cold_target)
    yield Result(f"the same `{search.name}` again", took["warm"], took["plain"], search.warm_target)


def search_disks(archives: Archives, rounds: int) -> Iterator[Result]:
    source, word = archives.disks(DISKS), geos_disks.NEEDLE
    for search in (
        Search("grep -r", ["grep", "-r", word], 3.5, 1.5),
        Search("grep -r --include='*.txt'", ["grep", "-r", "--include=*.txt", word]),
        Search("rg", ripgrep(word), 8, 1.8),
        Search("find", ["find"], 8),
        Search("ls -lR", ["ls", "-lR"]),
    ):
        what = f"{DISKS} GEOS disks"
        yield from cold_and_warm(search, what, source, archives.exported(source), rounds)


def search_mail(archives: Archives, rounds: int) -> Iterator[Result]:
    """grep is in grep_mail, which also has other baselines."""
    source = archives.mailbox(20_000)
    for search in (Search("rg", ripgrep(mailboxes.NEEDLE), 3, 1.2), Search("find", ["find"])):
        what = "20,000 messages"
        yield from cold_and_warm(search, what, source, archives.exported(source), rounds)


def memory_on_disks(archives: Archives, _rounds: int) -> Iterator[Result]:
    for name, command in (("rg", ripgrep(geos_disks.NEEDLE)), ("find", ["find"])):
        with mounted(archives.disks(DISKS), archives.scratch / "mnt") as mount:
            timed(*command, mount.path)
            work = f"peak memory under `{name}`, {DISKS} GEOS disks; the cache + 64 MiB"
            yield Result(work, mount.memory("VmHWM"), DEFAULT_CACHE + 64 * MIB, 1, unit="MiB")


def print_disks(archives: Archives, rounds: int) -> Iterator[Result]:
    source, copy = archives.disks(DISKS // 10), archives.scratch / "printed"
    facts = (json.loads(path.read_text()) for path in archives.exported(source).rglob("info.json"))
    pages = sum(fact.get("pages", 0) for fact in facts)

    def trial() -> dict[str, float]:
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        command: list[str | Path] = [RELICFS, "export", source, copy, "--views=pdf"]
        subprocess.run(command, check=True, capture_output=True)
        spent = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        if not any(copy.rglob("document.pdf")):
            raise RuntimeError("the export holds no PDF")
        shutil.rmtree(copy)
        return {"pdf": spent}

    work = "processor time to export geoWrite pages as PDF; 1 ms a page"
    yield Result(work, medians(rounds, trial)["pdf"], pages / 1000, 1)


ALL = [search_disks, search_mail, memory_on_disks, print_disks]
