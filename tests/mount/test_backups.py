import gzip
import json
import os

import pytest

from harness.mounting import mounted
from helpers import run, snapshot
from packing import tar_of


@pytest.fixture
def archive(example):
    (example / "large").write_bytes(os.urandom(2**20) * 8)
    spilled = gzip.compress(tar_of(("a/one", os.urandom(2**20)), ("a/two", os.urandom(2**20))), 1)
    (example / "spilled.tgz").write_bytes(spilled)
    (example / "cut.tgz").write_bytes(spilled[:-100_000])
    (example / "link").symlink_to("mail")
    run("find", example, "-exec", "touch", "-h", "-d", "2001-02-03 04:05:06.7", "{}", "+")
    return example


@pytest.fixture
def expected(archive, point):
    with mounted(archive, point):
        assert (point / "cut.tgz.contents/a/two.damaged").exists()
        return snapshot(point, "st_mode", "st_mtime_ns")


def copy_of(folder):
    return snapshot(folder, "st_mode", "st_mtime_ns")


def test_rsync(archive, point, scratch, expected):
    with mounted(archive, point):
        run("rsync", "-a", f"{point}/", scratch / "copy")
    assert copy_of(scratch / "copy") == expected
    with mounted(archive, point):
        assert run("rsync", "-ai", f"{point}/", scratch / "copy").stdout == ""


def test_sparse_tar(archive, point, scratch, expected):
    with mounted(archive, point):
        assert run("tar", "--posix", "-Scf", scratch / "all.tar", "-C", point, ".").stderr == ""
    (scratch / "copy").mkdir()
    run("tar", "-xpf", scratch / "all.tar", "-C", scratch / "copy")
    assert copy_of(scratch / "copy") == expected


def test_incremental_tar(archive, point, scratch):
    def back_up():
        with mounted(archive, point):
            # Each mount has a device number of its own.
            state = ["-g", scratch / "state", "--no-check-device"]
            listed = run("tar", *state, "-vcf", scratch / "all.tar", "-C", point, ".").stdout
        return [path for path in listed.splitlines() if not path.endswith("/")]

    assert "./spilled.tgz.contents/a/two" in back_up()
    assert back_up() == []


def test_restic(archive, point, scratch, expected):
    def restic(*arguments):
        environment = os.environ | {"RESTIC_PASSWORD": "test"}
        return run("restic", "--no-cache", "-r", scratch / "repo", *arguments, env=environment)

    def back_up():
        with mounted(archive, point):
            return json.loads(restic("backup", "--json", point).stdout.splitlines()[-1])

    restic("init")
    first, second = back_up(), back_up()
    assert (second["files_new"], second["files_changed"]) == (0, 0)
    assert second["files_unmodified"] == first["files_new"] > 0
    restic("restore", "latest", "--target", scratch / "copy")
    assert copy_of(scratch / "copy" / point.relative_to("/")) == expected


def test_borg(archive, point, scratch, expected):
    def borg(*arguments, **keywords):
        places = {"BORG_BASE_DIR": str(scratch / "home"), "BORG_REPO": str(scratch / "repo")}
        return run("borg", *arguments, env=os.environ | places, **keywords)

    def back_up(name):
        with mounted(archive, point):
            return borg("create", "--list", "--filter=AMEC", f"::{name}", point).stderr.splitlines()

    borg("init", "--encryption=none")
    # Borg never trusts the file with the newest ctime of a run, so that one is given to it.
    (archive / "newest").touch()
    assert len(back_up("first")) > 100
    assert set(back_up("second")) <= {f"A {point}/newest"}
    (scratch / "copy").mkdir()
    borg("extract", "::second", cwd=scratch / "copy")
    restored = copy_of(scratch / "copy" / point.relative_to("/"))
    del restored["newest"]
    assert restored == expected
