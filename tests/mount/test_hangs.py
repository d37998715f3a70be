"""What could leave a reader or the daemon stuck, or growing."""

import base64
import contextlib
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from harness.mailboxes import mailbox, section, write_huge_mailbox
from harness.mounting import wait_for
from helpers import memo, run

MIB = 2**20


@pytest.mark.parametrize("place", ["source/sub/inner", "source/sub/file", "source", "."])
def test_the_daemon_never_enters_its_own_mount(place, source, scratch, mount, root):
    (source / "sub/inner").mkdir(parents=True)
    (source / "sub/file").write_text("text")
    (source / "memo").write_bytes(memo("Dear all"))
    view = mount(source, "-s", seconds=60)
    top = os.open(view.path, os.O_RDONLY)
    held = os.open(view / "sub/inner", os.O_PATH)
    bound = view / "memo/page-001.txt" if place.endswith("file") else view.path
    run("mount", "--bind", bound, scratch / place)
    try:
        time.sleep(0.3)
        done = run("grep", "-r", "Dear", "--include=*.txt", cwd=f"/proc/self/fd/{top}",
                   pass_fds=[top], timeout=30)
        assert done.stdout == "memo/page-001.txt:Dear all\n"
        run("ls", f"/proc/self/fd/{held}/", pass_fds=[held], status=None, timeout=30)
    finally:
        os.close(top)
        os.close(held)
        run("umount", "-cl", scratch / place)


def is_in_a_request(process):
    return "request_wait_answer" in Path(f"/proc/{process.pid}/wchan").read_text()


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGINT])
def test_killed_readers_go_and_their_work_is_cancelled(ending, source, mount):
    """The mailbox is mostly holes, and far too large to be indexed while the test lasts."""
    write_huge_mailbox(source / "HUGE", 2, 2**39)
    view = mount(source, seconds=60)
    first = subprocess.Popen(["ls", view / "HUGE"])
    wait_for(lambda: view.counter("source_bytes_read") > MIB)
    second = subprocess.Popen(["ls", view / "HUGE"])
    wait_for(lambda: is_in_a_request(second))
    for reader in second, first:
        reader.send_signal(ending)
        assert reader.wait(10) == -ending
    read = view.counter("source_bytes_read")
    time.sleep(0.3)
    assert view.counter("source_bytes_read") == read


def test_a_signal_that_is_caught_does_not_fail_a_slow_listing(source, mount):
    write_huge_mailbox(source / "HUGE", 2, 2**30)
    time.sleep(0.05)
    view = mount(source)
    script = """if True:
        import os, signal, sys
        signal.signal(signal.SIGALRM, lambda *_: None)
        signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
        print(len(os.listdir(sys.argv[1])))
        signal.setitimer(signal.ITIMER_REAL, 0)
    """
    assert int(run(sys.executable, "-c", script, view / "HUGE").stdout) >= 3
    assert view.counter("decodes") == 1


def test_large_attachments_read_in_turns_are_not_decoded_for_each_piece(source, mount):
    attachments = [random.Random(seed).randbytes(3 * MIB) for seed in range(6)]
    header = (b"From: a@example.org\nMIME-Version: 1.0\nContent-Transfer-Encoding: base64\n"
              b"Content-Type: application/octet-stream; name=data.bin\n")
    letters = (section(header, base64.encodebytes(data)) for data in attachments)
    (source / "RMAIL").write_bytes(mailbox(*letters))
    view = mount(source, "--cache=8M")
    with contextlib.ExitStack() as stack:
        paths = sorted(view.path.glob("RMAIL/*.parts/*data.bin"))
        files = [stack.enter_context(path.open("rb", buffering=0)) for path in paths]
        turns = [[file.read(2**16) for file in files] for _ in range(48)]
    assert [b"".join(pieces) for pieces in zip(*turns)] == attachments
    assert view.counter("renders") <= 3 * len(attachments)


def test_open_listings_share_their_names(source, mount, root):
    run("mount", "-t", "tmpfs", "none", source)
    for number in range(30_000):
        (source / f"a name of a usual length {number}").touch()
    view = mount(source, "--cache=8M")
    with contextlib.ExitStack() as listings:
        memory = []
        for _ in range(30):
            next(listings.enter_context(os.scandir(view.path)))
            memory.append(view.memory("RssAnon"))
    assert memory[-1] - memory[9] < 12 * MIB
