"""Runs relicfs, and makes sure that what it mounts goes away again."""

import contextlib
import os
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("RELICFS_BUILD", PROJECT / "build")).resolve()
RELICFS = BUILD / "relicfs"
MAKE_EXAMPLE = BUILD / "tests" / "make-example"
COUNTER_PREFIX = "user.relicfs."
Word = str | Path


def mount_entry(path: Path) -> list[str] | None:
    """The fields of the mount table's last line for `path`. It never touches the mount."""
    wanted = str(path).replace("\\", "\\134").replace(" ", "\\040")
    lines = Path("/proc/self/mounts").read_text(errors="replace").splitlines()
    return next((line.split() for line in reversed(lines) if line.split()[1] == wanted), None)


def force_unmount(path: Path) -> None:
    """Also cuts the connection, where it may, which frees whoever hangs in the mount."""
    if mount_entry(path) and os.geteuid() == 0:
        subprocess.run(["umount", "-cfl", path], check=False, capture_output=True)
    if mount_entry(path):
        subprocess.run(["fusermount3", "-uz", path], check=False, capture_output=True)


def wait_for(condition: Callable[[], object], seconds: float = 10) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s in vain")
        time.sleep(0.002)


class Mount:
    """A daemon in the foreground, so that its status and log can be had."""

    def __init__(self, path: Path, process: "subprocess.Popen[bytes]", log: Path) -> None:
        self.path = path
        self.process = process
        self._log = log

    def __truediv__(self, name: str) -> Path:
        return self.path / name

    def counter(self, name: str) -> int:
        return int(os.getxattr(self.path, COUNTER_PREFIX + name))

    def log(self) -> str:
        return self._log.read_text(errors="replace")

    def memory(self, field: str) -> int:
        """A size from the process's status, such as VmRSS, in bytes."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split(field + ":")[1].split()[0]) * 1024

    def descriptors(self) -> int:
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))


@contextlib.contextmanager
def mounted(
    source: Path,
    path: Path,
    *options: Word,
    wrapper: Sequence[Word] = (),
    seconds: float = 300,
) -> Iterator[Mount]:
    """After `seconds` the daemon is killed, so that no caller hangs for good."""
    path.mkdir(exist_ok=True)
    log = path.with_name(path.name + ".log")
    with log.open("wb") as stream:
        command = [*wrapper, RELICFS, "-f", source, path, *options]
        process = subprocess.Popen(command, stderr=stream)

    def end() -> None:
        force_unmount(path)
        process.kill()

    watchdog = threading.Timer(seconds, end)
    watchdog.start()
    try:
        wait_for(lambda: mount_entry(path) or process.poll() is not None)
        if process.poll() is not None:
            raise RuntimeError(f"relicfs did not mount: {log.read_text()}")
        os.statvfs(path)
        yield Mount(path, process, log)
        if process.returncode is None:
            process.send_signal(signal.SIGTERM)
            if process.wait(30) != 0:
                raise RuntimeError(f"relicfs ended with {process.returncode}: {log.read_text()}")
    finally:
        watchdog.cancel()
        end()
        process.wait(30)
