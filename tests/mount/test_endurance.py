import random
import signal
import subprocess
import time
from pathlib import Path

import pytest

from harness import mailboxes
from harness.mounting import BUILD, mount_entry, mounted, wait_for
from helpers import make_kernel_forget, memo, run

MIB = 2**20


def was_interrupted(search):
    """ripgrep 13 tries a failed listing again for ever, so it is killed; that must work."""
    if search.args[0] == "rg":
        search.kill()
    return search.wait(10) in (2, -signal.SIGKILL)


@pytest.mark.parametrize("search", [["grep", "-rqs"], ["rg", "-q", "--no-messages"]])
def test_200_kills_during_a_grep_all_end_clean(search, example, point):
    mailboxes.write_mailbox(example / "A/RMAIL", mailboxes.varied_sections(4000))
    rng, interrupted = random.Random(7), 0
    for round_number in range(200):
        with mounted(example, point) as view:
            targets = [point / "A", point] if round_number % 2 else [point / "A"]
            greps = [subprocess.Popen([*search, "absent word", top]) for top in targets]
            wait_for(lambda: view.counter("renders") > 0)
            time.sleep(rng.random() / 100)
            view.process.kill()
            assert view.process.wait(10) == -signal.SIGKILL
            interrupted += any([was_interrupted(grep) for grep in greps])
    assert interrupted > 50


def test_a_daemon_that_is_stuck_in_the_kernel_can_still_be_killed(source, mount, root):
    (source / "file").write_text("text")
    view = mount(source, wrapper=["env", f"LD_PRELOAD={BUILD}/tests/mount/libjam-reads.so"])
    tasks = Path(f"/proc/{view.process.pid}/task")
    reader = subprocess.Popen(["cat", view / "file"], stderr=subprocess.DEVNULL)
    wait_for(lambda: any("\tD (" in path.read_text() for path in tasks.glob("*/status")))
    view.process.kill()
    assert (view.process.wait(20), reader.wait(20)) == (-signal.SIGKILL, 1)
    assert mount_entry(view.path)


def test_a_mailbox_above_4_gib_in_little_memory_while_neighbours_answer(source, mount):
    mailboxes.write_huge_mailbox(source / "HUGE", 5, 1024 * MIB)
    (source / "memo").write_bytes(memo("neighbour"))
    view = mount(source, "--cache=8M")
    with subprocess.Popen(["ls", view / "HUGE"], stdout=subprocess.DEVNULL) as listing:
        wait_for(lambda: view.counter("decodes") == 1)
        assert (view / "memo/page-001.txt").read_text() == "neighbour\n"
        assert view.counter("source_bytes_read") < 5 * 1024 * MIB
    assert listing.returncode == 0
    last = view / "HUGE/000005-number-5.eml"
    assert last.stat().st_size > 1024 * MIB
    assert run("tail", "-c", "6", last).stdout == "end 5\n"
    assert view.memory("VmHWM") < 200 * MIB


def test_descriptors_stay_bounded_and_nodes_go_when_the_kernel_forgets(source, mount, root):
    run("mount", "-t", "tmpfs", "none", source)
    for number in range(100_000):
        (source / str(number)).write_bytes(memo("text") if number % 10 == 0 else b"text\n")
    view = mount(source, "--cache=1M", "--views=txt", wrapper=["prlimit", "--nofile=100"])
    idle = view.memory("RssAnon")
    assert len(run("grep", "-rl", "text", view.path).stdout.splitlines()) == 100_000
    assert view.descriptors() < 60
    full = view.memory("RssAnon")
    wait_for(lambda: make_kernel_forget(view.path) or view.counter("kernel_lookups") == 0, 30)
    assert view.counter("tree_nodes") < 2000  # of 110,000; the cache may keep these
    wait_for(lambda: view.memory("RssAnon") - idle < (full - idle) / 2, 30)
