"""Times whole processes against each other, within one run."""

import contextlib
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from harness.mounting import Word, force_unmount

Trial = Callable[[], dict[str, float]]
# Lets the kernel finish tearing down the last trial's mount.
REST_SECONDS = 0.2


def timed_lines(*command: Word, cwd: Path | None = None) -> tuple[float, int]:
    """Seconds, and lines of output. It is collected: grep stops early on /dev/null."""
    start = time.perf_counter()
    done = subprocess.run(command, cwd=cwd, capture_output=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise RuntimeError(f"{command} ended with {done.returncode}: {done.stderr!r}")
    return seconds, done.stdout.count(b"\n")


def timed(*command: Word, cwd: Path | None = None) -> float:
    return timed_lines(*command, cwd=cwd)[0]


@contextlib.contextmanager
def timed_mount(path: Path, *command: Word) -> Iterator[float]:
    """Runs a command that returns once `path` is mounted, and yields how long that took."""
    path.mkdir(exist_ok=True)
    try:
        start = time.perf_counter()
        # A daemon may keep its standard error, so that is not collected.
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        yield time.perf_counter() - start
    finally:
        force_unmount(path)


def medians(rounds: int, *trials: Trial) -> dict[str, float]:
    """Runs the trials in turn, after one round to warm the page cache."""
    seen: dict[str, list[float]] = {}
    for round_number in range(rounds + 1):
        if round_number <= 1:
            seen.clear()
            os.sync()
        for trial in trials:
            time.sleep(REST_SECONDS)
            for name, seconds in trial().items():
                seen.setdefault(name, []).append(seconds)
    return {name: statistics.median(values) for name, values in seen.items()}


@dataclass
class Result:
    work: str
    measured: float
    baseline: float
    at_most: float | None = None
    at_least: float | None = None
    unit: str = "ms"

    def row(self) -> str:
        scale = {"ms": 1e3, "MiB": 2**-20}.get(self.unit, 1)
        ratio = self.measured / self.baseline
        figure, target, met = f"{ratio:.2f}x", "", True
        if self.at_most is not None:
            target, met = f"at most {self.at_most:g}x", ratio <= self.at_most
        if self.at_least is not None:
            figure = f"{1 / ratio:.1f}x faster"
            target, met = f"at least {self.at_least:g}x faster", 1 / ratio >= self.at_least
        amounts = f"{self.measured * scale:.1f} / {self.baseline * scale:.1f} {self.unit}"
        return f"| {self.work} | {figure} | {target}{'' if met else ', **missed**'} | {amounts} |"
