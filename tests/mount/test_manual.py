"""Runs the commands of the README and the recipes, on the example archive, as they are written."""

import mailbox
import os
import re

import pytest

from harness.mounting import BUILD, PROJECT
from helpers import run, snapshot

# Mutt wants a terminal, and is told to leave once it has drawn its list.
PRELUDE = """
    set -eo pipefail
    mutt() {
        script -qec "stty rows 24 cols 80; mutt -e 'push <refresh><exit>' $*" ~/mutt.screen \\
            </dev/null >/dev/null
    }
"""
PROMPT = "$ "


def code_lines(page):
    return [line[4:] for line in (PROJECT / page).read_text().splitlines() if line.startswith("    ")]


@pytest.fixture
def home(example, scratch, fuse):
    home = scratch / "home"
    for folder in "Mail", ".thunderbird/abcd1234.default/Mail/Local Folders":
        (home / folder).mkdir(parents=True)
    example.rename(home / "old-files")
    return home


def shell(home, script):
    environment = {
        "HOME": str(home), "PATH": f"{BUILD}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8",
        "TERM": "vt100", "XDG_RUNTIME_DIR": str(home.parent),
        "RESTIC_PASSWORD": "example", "BORG_PASSPHRASE": "example",
    }
    return run("bash", "-c", PRELUDE + script, cwd=home, env=environment, timeout=240).stdout


def comparable(text):
    """Without blank lines, and without the hash of the source's path."""
    return [re.sub(r"-[0-9a-f]{8}$", "", line) for line in text.splitlines() if line]


def test_the_readme_shows_real_output(home):
    # The two scripts are what runs these tests, and what scripts/test-debian-13 runs.
    lines = [line for line in code_lines("README.md") if not line.startswith("scripts/")]
    _, *sessions = re.split(f"^{re.escape(PROMPT)}", "\n".join(lines) + "\n", flags=re.MULTILINE)
    assert len(sessions) >= 5
    for session in sessions:
        command, shown = session.split("\n", 1)
        output = shell(home, f"{command} 2>&1").replace(str(home), "/home/you")
        output = output.replace(str(home.parent), "/run/user/1000")
        assert comparable(output) == comparable(shown), command


def test_the_recipes_work(home):
    output = shell(home, "\n".join(code_lines("docs/recipes.md")))
    assert (home / "old-files.csv").read_text().startswith("path,format,")
    assert (home / "converted/mail/RMAIL/index.html").is_file()
    assert (home / "view/geos/keepers-log.cvt/page-001.txt").is_file()  # beside the Maildir
    (link,) = home.glob(".thunderbird/*/Mail/Local Folders/*")
    messages = len(list(home.glob("view/mail/RMAIL/*.eml")))
    assert len(mailbox.mbox(link, create=False)) == messages > 0
    assert f"Msgs:{messages}" in (home / "mutt.screen").read_text(errors="replace")
    assert re.search("^thread:", output, re.MULTILINE)
    assert snapshot(home / "backup/view") == snapshot(home / "view")
