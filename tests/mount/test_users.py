"""Other users, and the daemon's own confinement."""

import os
import shutil
from pathlib import Path

import pytest

from harness.mailboxes import letter, mailbox
from harness.mounting import RELICFS, wait_for
from helpers import memo, run

NOBODY = 65534
AS_NOBODY = ["setpriv", f"--reuid={NOBODY}", f"--regid={NOBODY}", "--clear-groups"]
WITH_OWN_FUSE_DEVICE = """
    mkdir dev && mount -t tmpfs none dev && mknod -m 666 dev/fuse c 10 229 &&
    mount --bind dev/fuse /dev/fuse && exec "$@"
"""


def output_as_nobody(script, scratch, point):
    """The script may mount on `point`, with ./relicfs."""
    shutil.copy(RELICFS, scratch)
    os.chown(point, NOBODY, NOBODY)
    command = ["unshare", "-m", "sh", "-c", WITH_OWN_FUSE_DEVICE, "-", *AS_NOBODY]
    return run(*command, "sh", "-c", script, cwd=scratch).stdout


def test_an_ordinary_user_mounts_and_unmounts(source, scratch, point, root):
    (source / "a, b").mkdir()
    (source / "a, b/memo").write_bytes(memo("Dear all"))
    script = """
        ./relicfs "source/a, b" view && cat view/memo/page-001.txt && fusermount3 -u view || exit
        timeout 30 ./relicfs -f "source/a, b" view &
        timeout 20 sh -c 'until test -e view/memo; do sleep 0.05; done'
        kill $! && wait $! && ls view && echo unmounted
    """
    assert output_as_nobody(script, scratch, point) == "Dear all\nunmounted\n"


def test_ripgrep_reports_a_closed_folder_once_and_goes_on(source, scratch, point, root):
    (source / "lost+found").mkdir(0o700)
    (source / "memo").write_bytes(memo("Dear all"))
    script = """
        ./relicfs source view || exit
        timeout 20 rg --no-config -l -g '*.txt' Dear view 2>&1 | head -5 | sort
        fusermount3 -u view
    """
    complaint, found = output_as_nobody(script, scratch, point).splitlines()
    assert "view/lost+found: Permission denied" in complaint
    assert found == "view/memo/page-001.txt"


def test_an_ordinary_user_exports_again_into_read_only_folders(source, scratch, root):
    shutil.copy(RELICFS, scratch)
    (scratch / "home").mkdir()
    os.chown(scratch / "home", NOBODY, NOBODY)
    for text in "first", "second":
        (source / "memo").write_bytes(memo(text))
        (source / "memo").chmod(0o444)
        run(*AS_NOBODY, "./relicfs", "export", "source", "home/copy", cwd=scratch)
        assert (scratch / "home/copy/memo/page-001.txt").read_text() == text + "\n"
    assert (scratch / "home/copy/memo").stat().st_mode & 0o777 == 0o555


def test_a_second_user_reads_just_what_they_could_in_the_source(source, mount, root):
    (source / "closed").mkdir(0o700)
    modes = {"public": 0o644, "private": 0o600, "closed/RMAIL": 0o644, "denied": 0o644,
             "masked": 0o600}
    for name, mode in modes.items():
        (source / name).write_bytes(mailbox(letter("secret")))
        (source / name).chmod(mode)
    run("setfacl", "-m", f"u:{NOBODY}:-", source / "denied")
    os.chown(source / "masked", 0, NOBODY)
    run("setfacl", "-m", "u:1:r", source / "masked")
    view = mount(source, "-o", "allow_other")
    run("grep", "-r", "secret", view.path)  # the kernel now has every name and page
    for name in modes:
        allowed = run(*AS_NOBODY, "cat", source / name, status=None).returncode == 0
        assert allowed == (name == "public")
        for command in ("ls", view / name), ("cat", view / name / "000001-secret.eml"):
            assert ("secret" in run(*AS_NOBODY, *command, status=None).stdout) == allowed, command


def test_every_thread_of_the_daemon_is_confined(source, mount):
    view = mount(source, "--log=info")
    wait_for(lambda: "is mounted on" in view.log())
    if "no Landlock" in view.log():
        pytest.skip("this kernel has no Landlock")
    assert "confined by Landlock" in view.log()
    for task in Path(f"/proc/{view.process.pid}/task").iterdir():
        status = dict(line.split(":\t") for line in (task / "status").read_text().splitlines()
                      if ":\t" in line)
        cap_sys_admin = 1 << 21
        assert status["NoNewPrivs"] == "1" and not int(status["CapPrm"], 16) & cap_sys_admin
