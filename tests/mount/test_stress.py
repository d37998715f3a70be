"""Also run against ThreadSanitizer, by scripts/test-threads."""

import errno
import os
import random
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from harness.mailboxes import letter, mailbox, numbered_mailbox
from harness.mounting import wait_for
from helpers import make_kernel_forget, memo, relicfs, run

SECONDS = 15
GONE = errno.ENOENT, errno.ESTALE, errno.EIO, errno.ENOTDIR, errno.EISDIR
LINES = 8000


def versioned_text(version):
    return f"version {version:06}\n" * LINES


class Stress:
    def __init__(self, source, view, expected):
        self.source, self.view, self.expected = source, view, expected
        self.names = sorted(expected)
        self.deadline = time.monotonic() + SECONDS
        self.version = 0

    def repeat(self, action, seed):
        rng, successes = random.Random(seed), 0
        while time.monotonic() < self.deadline:
            successes += action(rng) is not False
        return successes

    def read_steady_file(self, rng):
        name = rng.choice(self.names)
        data = self.expected[name]
        with (self.view / name).open("rb", buffering=0) as file:
            assert os.fstat(file.fileno()).st_size == len(data), name
            for _ in range(rng.randrange(3)):
                start, length = rng.randint(0, len(data)), rng.choice([1, 5000, 10**6])
                assert os.pread(file.fileno(), length, start) == data[start : start + length], name
            os.posix_fadvise(file.fileno(), 0, 0, rng.choice([os.POSIX_FADV_DONTNEED,
                                                              os.POSIX_FADV_WILLNEED]))

    def read_in_order(self, rng):
        """As grep does, which starts the reading ahead; then it walks away."""
        top = self.view / rng.choice(["many", "geos", "alto", "uniform"])
        left = rng.randrange(600)
        for folder, _, files in os.walk(top):
            for path in (os.path.join(folder, name) for name in files):
                with open(path, "rb") as file:
                    assert file.read() == self.expected[os.path.relpath(path, self.view)], path
                if (left := left - 1) < 0:
                    return

    def read_changing_file(self, rng):
        name = rng.choice(["plain", "RMAIL/000001-one.eml", "memo/page-001.txt"])
        try:
            with (self.view / "changing" / name).open("rb", buffering=0) as file:
                data = file.read(4096)
                time.sleep(rng.random() / 20)
                data += file.read()
        except OSError as error:
            assert error.errno in GONE
            return False
        version = int(re.search(rb"version (\d+)", data)[1])
        assert data.split(b"\n\n")[-1] == versioned_text(version).encode(), name

    def change_sources(self, _rng):
        self.version += 1
        text = versioned_text(self.version)
        for name, data in [("plain", text.encode()), ("memo", memo(text.replace("\n", "\r")[:-1])),
                           ("RMAIL", mailbox(letter("one", text.encode())))]:
            (self.source.parent / "next").write_bytes(data)
            (self.source.parent / "next").rename(self.source / "changing" / name)
        time.sleep(0.3)

    def drop_kernel_caches(self, _rng):
        make_kernel_forget(self.view)
        time.sleep(0.4)


def test_every_byte_is_right_under_stress(example, scratch, mount, root):
    (example / "many").mkdir()
    (example / "many/RMAIL").write_bytes(numbered_mailbox(500))
    (example / "many/LARGE").write_bytes(numbered_mailbox(3, b"line\r\n" * 50_000))
    views = "--views=+maildir+mbox"
    relicfs("export", example, scratch / "copy", views)
    files = (path for path in (scratch / "copy").rglob("*") if path.is_file())
    expected = {str(path.relative_to(scratch / "copy")): path.read_bytes() for path in files}
    (example / "changing").mkdir()

    view = mount(example, "--cache=64K", "--as=memo:bravo", views)
    stress = Stress(example, view.path, expected)
    stress.change_sources(None)
    actions = [stress.read_steady_file] * 3 + [stress.read_in_order] * 2
    actions += [stress.read_changing_file] * 2 + [stress.change_sources, stress.drop_kernel_caches]
    with ThreadPoolExecutor(len(actions)) as pool:
        assert all(list(pool.map(stress.repeat, actions, range(len(actions)))))
    assert view.counter("cache_evictions") > 0

    wait_for(lambda: make_kernel_forget(view.path) or view.counter("kernel_lookups") == 0)
    assert "ThreadSanitizer" not in view.log()


def test_threads_that_read_backwards_get_the_right_bytes_ahead(source, scratch, mount):
    (source / "RMAIL").write_bytes(numbered_mailbox(7000))
    relicfs("export", source, scratch / "copy")
    view = mount(source)
    script = """if True:
        import concurrent.futures, hashlib, pathlib, sys
        paths = sorted(pathlib.Path(sys.argv[1]).iterdir(), reverse=True)
        with concurrent.futures.ThreadPoolExecutor(3) as pool:
            print(hashlib.sha256(b"".join(pool.map(pathlib.Path.read_bytes, paths))).hexdigest())
    """
    ours, theirs = (run(sys.executable, "-c", script, top / "RMAIL").stdout
                    for top in (view.path, scratch / "copy"))
    assert ours == theirs
    assert view.counter("files_read_ahead") > 1000


def test_a_lone_reader_gets_the_right_bytes_ahead(example, scratch, mount):
    (example / "RMAIL").write_bytes(numbered_mailbox(7000))
    relicfs("export", example, scratch / "copy")
    view = mount(example, "--cache=1M")
    lines = [sorted(run("grep", "-ra", "", ".", cwd=top).stdout.split("\n"))
             for top in (view.path, scratch / "copy")]
    assert lines[0] == lines[1]
    assert view.counter("files_read_ahead") > 1000
