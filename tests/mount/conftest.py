import contextlib
import faulthandler
import itertools
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from harness.mounting import MAKE_EXAMPLE, force_unmount, mounted

CTEST_SKIPPED = 77
skips = []


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    report = (yield).get_result()
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"a test that cannot run fails in CI: {report.longrepr[2]}"
    elif report.skipped:
        skips.append(report)


def pytest_sessionfinish(session):
    # ctest shows nothing of a test that passes.
    if skips and session.exitstatus == 0:
        session.exitstatus = CTEST_SKIPPED


@pytest.fixture
def scratch():
    """A folder that every user may enter. Whatever is still mounted in it is unmounted."""
    folder = Path(tempfile.mkdtemp(prefix="relicfs-test-")).resolve()
    folder.chmod(0o755)
    faulthandler.dump_traceback_later(280)
    yield folder
    faulthandler.cancel_dump_traceback_later()
    for line in reversed(Path("/proc/self/mounts").read_text(errors="replace").splitlines()):
        point = line.split()[1].replace("\\040", " ")
        if point.startswith(f"{folder}/"):
            force_unmount(Path(point))
    subprocess.run(["chmod", "-R", "u+rwX", folder], check=True)
    shutil.rmtree(folder)


@pytest.fixture
def source(scratch):
    (scratch / "source").mkdir()
    return scratch / "source"


@pytest.fixture
def example(source):
    subprocess.run([MAKE_EXAMPLE, source], check=True)
    return source


@pytest.fixture
def fuse():
    if not os.access("/dev/fuse", os.R_OK | os.W_OK):
        pytest.skip("this user cannot open /dev/fuse")


@pytest.fixture
def root():
    if os.geteuid() != 0:
        pytest.skip("it needs root")


@pytest.fixture
def point(scratch, fuse):
    (scratch / "view").mkdir()
    return scratch / "view"


@pytest.fixture
def mount(scratch, fuse):
    """Mounts a source until the test ends."""
    numbers = itertools.count()
    with contextlib.ExitStack() as stack:
        yield lambda source, *options, **keywords: stack.enter_context(
            mounted(source, scratch / f"view-{next(numbers)}", *options, **keywords)
        )
