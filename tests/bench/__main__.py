"""Prints the table of docs/performance.md. Run it through scripts/bench."""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from bench import scenarios, searching, unpacking
from bench.archives import Archives


def machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.split(":")[1].strip() for line in lines if line.startswith("model name"))
    processor = next(names, platform.machine())
    return f"{len(os.sched_getaffinity(0))} cores of {processor}, Linux {platform.release()}"


def main() -> None:
    every = [*searching.ALL, *scenarios.ALL, *unpacking.ALL]
    known = {scenario.__name__: scenario for scenario in every}
    parser = argparse.ArgumentParser(prog="scripts/bench")
    parser.add_argument("names", nargs="*", metavar="SCENARIO", help=", ".join(known))
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--shrink", type=int, default=1, metavar="N",
                        help="make the inputs N times smaller, to try the benchmark itself")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(known):
        parser.error(f"there is no scenario {unknown.pop()}")

    os.environ["LC_ALL"] = "C.UTF-8"
    print(machine(), end="\n\n")
    if arguments.shrink > 1:
        print(f"The inputs are {arguments.shrink} times smaller than the rows say.", end="\n\n")
    print("| Work; baseline | Ratio | Target | relicfs / baseline |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory(prefix="relicfs-bench-") as scratch:
        archives = Archives(Path(scratch), arguments.shrink)
        for name in arguments.names or known:
            for result in known[name](archives, arguments.rounds):
                print(result.row(), flush=True)


main()
