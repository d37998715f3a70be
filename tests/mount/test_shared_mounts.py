"""With allow_other or allow_root, nobody reads through the view what the source keeps from them."""

import os
import subprocess
import time

import pytest

from harness.mailboxes import letter, mailbox
from helpers import memo, run

AS_STRANGER = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]


def test_allow_root_keeps_others_from_what_the_kernel_has_cached(source, mount, root):
    (source / "RMAIL").write_bytes(mailbox(letter("one", b"secret\n")))
    view = mount(source, "-o", "allow_root")
    message = view / "RMAIL/000001-one.eml"
    script = 'ls -lR "$1" >/dev/null && cat "$2" >/dev/null && shift 2 && "$@"'
    done = run("sh", "-c", script, "-", view.path, message, *AS_STRANGER, "cat", message, status=1)
    assert done.stdout == "" and "Permission denied" in done.stderr


def holder(folder, script):
    """A stranger who stands in the folder, and runs the script on being sent a line."""
    process = subprocess.Popen(
        [*AS_STRANGER, "sh", "-c", f'cd "$1" && ls >/dev/null && echo in && read _ && {script}',
         "-", folder],
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    )
    assert process.stdout.readline() == "in\n"
    return process


def replace_mailbox(path, mode):
    replacement = path.with_name("next")
    replacement.write_bytes(mailbox(letter("secret")))
    replacement.chmod(mode)
    replacement.rename(path)
    time.sleep(0.3)


@pytest.mark.parametrize("single_file", [False, True])
@pytest.mark.parametrize("mode", [0o600, 0o644])
def test_a_held_mailbox_shows_its_replacement_only_if_that_is_as_open(
    single_file, mode, source, mount, root
):
    (source / "RMAIL").write_bytes(mailbox(letter("public")))
    view = mount(source / "RMAIL" if single_file else source, "-o", "allow_other")
    folder = view.path if single_file else view / "RMAIL"
    stranger = holder(folder, "ls")
    opened = os.open(folder, os.O_RDONLY)
    replace_mailbox(source / "RMAIL", mode)
    assert ("secret" in stranger.communicate("\n", timeout=30)[0]) == (mode == 0o644)
    assert "000001-secret.eml" in os.listdir(folder)
    script = f"import os; print(os.listdir({opened}))"
    done = run(*AS_STRANGER, "/usr/bin/python3", "-c", script, pass_fds=[opened], status=None)
    os.close(opened)
    assert ("secret" in done.stdout) == (mode == 0o644)


def test_a_held_folder_does_not_lead_under_a_new_closed_one(source, mount, root):
    (source / "a/b").mkdir(parents=True)
    view = mount(source, "-o", "allow_other")
    stranger = holder(view / "a/b", "{ cat file; ls; }")
    (source / "a").rename(source / "old")
    (source / "a").mkdir(0o700)
    (source / "a/b").mkdir()
    (source / "a/b/file").write_text("secret")
    (source / "a/b/secret name").touch()
    assert (view / "a/b/file").read_text() == "secret"  # the kernel now has its name and page
    assert "secret" not in stranger.communicate("\n", timeout=30)[0]


def test_a_private_user_cm_does_not_show_in_public_html(source, mount, root):
    (source / "memo").write_bytes(memo("Dear all"))
    (source / "User.cm").write_text("[BRAVO]\rFONT:0 Secret 12 Secret 12\r")
    (source / "User.cm").chmod(0o600)
    page = mount(source, "-o", "allow_other") / "memo/document.html"
    assert "secret" in page.read_text().lower()
    assert run(*AS_STRANGER, "cat", page, status=1).stdout == ""


def test_the_folders_above_the_source_play_no_part(source, mount, root):
    (source / "closed").mkdir(0o700)
    (source / "closed/open").mkdir()
    (source / "closed/open/file").write_text("text")
    view = mount(source / "closed/open", "-o", "allow_other")
    assert run(*AS_STRANGER, "cat", view / "file").stdout == "text"
