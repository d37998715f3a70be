"""`browse`, `unmount` and the desktop entry."""

import configparser
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from harness.mailboxes import letter, mailbox
from harness.mounting import PROJECT, RELICFS, mount_entry
from helpers import error_line, memo, relicfs, run

DESKTOP = PROJECT / "mount-tool/desktop"


@pytest.fixture
def session(scratch, source, fuse):
    """The environment of a login without a desktop. Its xdg-open and notify-send only take notes."""
    (source / "RMAIL").write_bytes(mailbox(letter("one")))
    for folder in "bin", "run":
        (scratch / folder).mkdir()
    for name in "xdg-open", "notify-send":
        (scratch / "bin" / name).write_text(f'#!/bin/sh\necho "$@" >>{scratch}/{name}.log\n')
        (scratch / "bin" / name).chmod(0o755)
    return {"PATH": f"{scratch}/bin:{os.environ['PATH']}", "XDG_RUNTIME_DIR": str(scratch / "run")}


def browse(source, environment, *options):
    return Path(relicfs("browse", source, *options, env=environment).stdout.removesuffix("\n"))


def mounts_in(folder):
    return Path("/proc/self/mounts").read_text().count(f" {folder}/")


def test_it_mounts_with_the_views_for_browsing_and_says_how_to_stop(example, scratch, session):
    done = relicfs("browse", example, env=session)
    place = Path(done.stdout.strip())
    for name in "mail/RMAIL/index.html", "geos/keepers-log.cvt/document.pdf", "geos/keepers-log.cvt/printed":
        assert (place / name).exists()
    assert place.parent.stat().st_mode & 0o777 == 0o700
    assert not (scratch / "xdg-open.log").exists()
    assert done.stderr.endswith(f"relicfs unmount {place}\n")
    relicfs("unmount", place, env=session)
    assert not place.exists()


def test_on_a_desktop_it_opens_the_file_manager_each_time_on_one_mount(source, scratch, session):
    places = [browse(name, session | {"DISPLAY": ":99"}) for name in (source, f"{source}/../source/")]
    assert (scratch / "xdg-open.log").read_text() == f"{places[0]}\n" * 2
    assert "relicfs unmount" in (scratch / "notify-send.log").read_text()
    assert mounts_in(scratch) == 1


def test_a_desktop_is_told_of_a_failure(scratch, session):
    relicfs("browse", scratch / "absent", env=session | {"DISPLAY": ":99"}, status=1)
    assert "absent: No such file" in (scratch / "notify-send.log").read_text()


def test_a_double_click_mounts_once(source, scratch, session):
    runs = [subprocess.Popen([RELICFS, "browse", source], env=session) for _ in range(4)]
    assert [each.wait(30) for each in runs] == [0] * 4 and mounts_in(scratch) == 1


def test_other_settings_get_another_mount_and_the_source_unmounts_both(source, scratch, session):
    assert "mailbox.mbox" not in os.listdir(browse(source, session) / "RMAIL")
    names = os.listdir(browse(source, session, "--views=+mbox") / "RMAIL")
    assert {"mailbox.mbox", "index.html"} <= set(names) and mounts_in(scratch) == 2
    relicfs("unmount", source, env=session)
    assert mounts_in(scratch) == 0


def test_a_mount_that_no_longer_answers_is_replaced(source, scratch, session):
    place = browse(source, session)
    source.rename(scratch / "earlier")
    source.mkdir()
    (source / "memo").write_bytes(memo("text"))
    assert browse(source, session) == place
    assert os.listdir(place) == ["memo"] and mounts_in(scratch) == 1


def test_a_view_is_not_browsed_again(source, session):
    done = relicfs("browse", browse(source, session), env=session, status=1)
    assert "converted already" in error_line(done)


def test_a_place_that_others_can_enter_or_in_the_source_is_passed_over(source, scratch, session):
    (scratch / "run/relicfs").mkdir(0o755)
    for runtime in scratch / "run", source:
        place = browse(source, session | {"XDG_RUNTIME_DIR": str(runtime), "TMPDIR": str(scratch)})
        assert place.parent == scratch / f"relicfs-{os.geteuid()}"
    assert os.listdir(source) == ["RMAIL"]


def test_unmount_names_what_keeps_the_mount_busy(source, point):
    (source / "memo").write_bytes(memo("text"))
    relicfs(source, point)
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, cwd=point / "memo") as standing:
        with open(point / "memo/page-001.txt"):
            complaint = relicfs("unmount", point, status=1).stderr
    assert f"cat (process {standing.pid}) is in {point}/memo\n" in complaint
    assert f"(process {os.getpid()}) has {point}/memo/page-001.txt open\n" in complaint
    relicfs("unmount", ".", cwd=point)
    assert mount_entry(point) is None and point.is_dir()


def test_unmount_frees_a_dead_mount(source, mount):
    view = mount(source)
    view.process.kill()
    view.process.wait(10)
    relicfs("unmount", f"{view.path}/")
    assert mount_entry(view.path) is None


def test_unmount_leaves_other_things_alone(source, scratch, point, root):
    (source / "folder").mkdir()
    assert "nothing is mounted" in error_line(relicfs("unmount", point, status=1))
    relicfs(source, point)
    for name in point / "folder", source:
        assert f"did you mean {point}?" in error_line(relicfs("unmount", name, status=1))
    run("mount", "-t", "tmpfs", "none", source / "folder")
    assert "tmpfs" in error_line(relicfs("unmount", source / "folder", status=1))
    assert mount_entry(point) and mount_entry(source / "folder")


def test_open_with_offers_it_for_a_folder_a_mailbox_and_a_disk(example, scratch):
    assert run("desktop-file-validate", DESKTOP / "relicfs.desktop").stdout == ""
    entry = configparser.ConfigParser(interpolation=None)
    entry.read(DESKTOP / "relicfs.desktop")
    offered = entry["Desktop Entry"]["MimeType"].split(";")
    (scratch / "mime/packages").mkdir(parents=True)
    shutil.copy(DESKTOP / "relicfs.xml", scratch / "mime/packages")
    environment = os.environ | {"XDG_DATA_HOME": str(scratch)}
    assert run("update-mime-database", scratch / "mime", env=environment).stderr == ""
    (example / "old").write_bytes(mailbox(letter("one")))
    (example / "sent").write_text("From alice Mon Jan  6 12:00:00 1986\nSubject: one\n\ntext\n")
    for path in example, example / "old", example / "sent", next(example.glob("geos/*.d64")):
        facts = run("gio", "info", "-a", "standard::content-type", path, env=environment).stdout
        assert facts.split()[-1] in offered, path
