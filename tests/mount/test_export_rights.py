"""A copy never lets in someone whom the source keeps out. The kernel is the judge."""

import os
import shutil

import pytest

from harness.mounting import RELICFS
from helpers import memo, relicfs, run

OWNER, OTHER, MAIL, USERS = 61001, 61002, 61008, 61100


def as_user(user, group, *more_groups):
    groups = f"--groups={','.join(map(str, more_groups))}" if more_groups else "--clear-groups"
    return ["setpriv", f"--reuid={user}", f"--regid={group}", groups]


def can_read(path, *identity):
    assert path.is_file()
    return run(*as_user(*identity), "cat", path, status=None).returncode == 0


def put(path, mode, owner=0, group=0):
    path.write_bytes(memo("secret") if path.name == "memo" else b"secret")
    os.chown(path, owner, group)
    path.chmod(mode)


def copies(dest):
    return dest / "plain", dest / "memo/page-001.txt"


@pytest.fixture
def dest(scratch, root):
    return scratch / "dest"


@pytest.mark.parametrize("mode, entry", [(0o600, "u:1:r"), (0o644, f"u:{OTHER}:-")])
def test_an_access_list_of_the_source_is_not_lost(mode, entry, source, dest):
    for name in "plain", "memo":
        put(source / name, mode, OWNER, USERS)
        run("setfacl", "-m", entry, source / name)
        assert not can_read(source / name, OTHER, USERS)
    relicfs("export", source, dest)
    for copy in copies(dest):
        assert can_read(copy, OWNER, USERS) and not can_read(copy, OTHER, USERS)


def test_a_default_access_list_of_the_destination_adds_nobody(source, dest):
    for name in "plain", "memo":
        put(source / name, 0o640, OWNER, MAIL)
    dest.mkdir()
    run("setfacl", "-d", "-m", f"u:{OTHER}:rwx", dest)
    relicfs("export", source, dest)
    for copy in copies(dest):
        assert can_read(copy, 1, MAIL) and not can_read(copy, OTHER, USERS)


@pytest.mark.parametrize("mode, kept_out", [(0o660, USERS), (0o604, MAIL)])
def test_a_group_that_cannot_be_kept_gains_nobody(mode, kept_out, source, scratch, dest):
    for name in "plain", "memo":
        put(source / name, mode, OWNER, MAIL)
        assert not can_read(source / name, OTHER, kept_out)
    shutil.copy(RELICFS, scratch)
    dest.mkdir()
    os.chown(dest, OWNER, USERS)
    for _ in "first", "again":
        done = run(*as_user(OWNER, USERS), scratch / "relicfs", "export", source, dest)
        for copy in copies(dest):
            assert can_read(copy, OWNER, USERS) and not can_read(copy, OTHER, kept_out)
    assert "0 files written" in done.stdout and done.stderr == ""


def test_a_member_of_the_group_keeps_it(source, scratch, dest):
    put(source / "plain", 0o660, OWNER, MAIL)
    shutil.copy(RELICFS, scratch)
    dest.mkdir()
    os.chown(dest, OWNER, USERS)
    run(*as_user(OWNER, USERS, MAIL), scratch / "relicfs", "export", source, dest)
    assert can_read(dest / "plain", OTHER, MAIL) and not can_read(dest / "plain", OTHER, USERS)


def test_a_private_source_stays_private_in_an_open_destination(source, dest):
    for name in "plain", "memo":
        put(source / name, 0o644, OWNER, MAIL)
    os.chown(source, OWNER, MAIL)
    source.chmod(0o750)
    dest.mkdir(0o755)
    relicfs("export", source, dest)
    assert dest.stat().st_mode & 0o777 == 0o755
    for copy in copies(dest):
        assert can_read(copy, OTHER, MAIL) and not can_read(copy, OTHER, USERS)


def test_permissions_that_cannot_be_set_give_a_warning(source, scratch, dest):
    (source / "private").mkdir(0o700)
    os.chown(source / "private", OWNER, USERS)
    (dest / "private").mkdir(parents=True)
    (dest / "private").chmod(0o777)
    shutil.copy(RELICFS, scratch)
    done = run(*as_user(OWNER, USERS), scratch / "relicfs", "export", source, dest)
    assert "cannot set the permissions of" in done.stderr and "dest/private" in done.stderr
