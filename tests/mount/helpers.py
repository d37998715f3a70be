import ctypes
import hashlib
import os
import stat
import subprocess
from pathlib import Path

from harness.mounting import RELICFS

FRESH_WITHIN = 2.0


def run(*command, status=0, timeout=120, **keywords):
    done = subprocess.run(
        [str(word) for word in command],
        capture_output=True, text=True, errors="replace", timeout=timeout, **keywords,
    )
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def relicfs(*arguments, **keywords):
    return run(RELICFS, *arguments, **keywords)


def error_line(done):
    (line,) = done.stderr.splitlines()
    return line


def memo(text):
    """A Bravo document of one bold paragraph."""
    return text.encode() + b"\x1al4445e12\\b\r"


def reraise(error):
    raise error


def snapshot(top, *fields):
    """Each path's bytes, as a digest, and the named stat fields. Sizes are taken before reading."""
    found = {}
    for folder, folders, files in os.walk(top, onerror=reraise):
        for path in (Path(folder, name) for name in folders + files):
            status = path.lstat()
            content = None
            if stat.S_ISREG(status.st_mode):
                data = path.read_bytes()
                assert len(data) == status.st_size, path
                content = hashlib.sha256(data).hexdigest()
            elif stat.S_ISLNK(status.st_mode):
                content = os.readlink(path)
            found[str(path.relative_to(top))] = (content, *(getattr(status, f) for f in fields))
    assert found
    return found


def make_kernel_forget(path):
    """A remount drops the unused names and pages of this mount alone."""
    read_only_nosuid_nodev_remount = 1 | 2 | 4 | 32
    libc = ctypes.CDLL(None, use_errno=True)
    if libc.mount(None, bytes(path), None, read_only_nosuid_nodev_remount, None) != 0:
        raise OSError(ctypes.get_errno(), "remount failed")
