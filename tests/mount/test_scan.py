import csv
import gzip
import io
import json
import os
import pty
import re
import shutil
import subprocess
import zipfile

from harness.mailboxes import letter, mailbox
from harness.mounting import RELICFS
from helpers import memo, relicfs

COLUMNS = ["path", "format", "title", "date", "messages", "pages", "pictures", "warnings", "note"]


def rows_of(*arguments):
    reader = csv.DictReader(io.StringIO(relicfs("scan", "--list", *arguments).stdout))
    rows = list(reader)
    assert reader.fieldnames == COLUMNS and len({row["path"] for row in rows}) == len(rows)
    return {row["path"]: row for row in rows}


def hints_of(*arguments):
    report = json.loads(relicfs("scan", "--json", *arguments).stdout)
    return {hint["setting"]: hint["text"] for hint in report.get("hints", [])}


def test_scan_counts_formats_and_names_damage(source):
    (source / "RMAIL").write_bytes(mailbox(letter("one"), letter("two")))
    (source / "cut").write_bytes(mailbox(letter("one"))[:-3])
    (source / "memo").write_bytes(memo("one\ftwo"))
    (source / "plain").write_text("text")
    report = json.loads(relicfs("scan", source, "--json").stdout)
    (damage,) = report.pop("damaged")
    assert report == {
        "schema": 1,
        "formats": {
            "babyl": {"files": 2, "messages": 3, "pages": 0, "pictures": 0},
            "bravo": {"files": 1, "messages": 0, "pages": 2, "pictures": 0},
        },
        "unrecognised": 1,
        "unreadable": [],
    }
    assert (damage["path"], damage["format"], damage["content_lost"]) == ("cut", "babyl", False)
    (warning,) = damage["warnings"]
    text = relicfs("scan", source).stdout
    assert f"byte {warning['byte']}: {warning['cause']}" in text
    assert ["babyl", "2", "3", "0", "0"] in [line.split() for line in text.splitlines()]


def test_the_list_has_one_row_for_each_file_inside_archives_too(source):
    (source / "cut").write_bytes(mailbox(letter("one"), letter("two"))[:-3])
    with zipfile.ZipFile(source / "a.zip", "w") as archive:
        archive.writestr("in/memo", memo("Dear all\fpage two"))
        archive.writestr("in/plain", "text")
    rows = rows_of(source)
    assert {path: [row[key] for key in ("format", "title", "messages", "pages", "warnings")]
            for path, row in rows.items()} == {
        "a.zip": ["zip", "", "0", "0", "0"],
        "a.zip.contents/in/memo": ["bravo", "Dear all page two", "0", "2", "0"],
        "a.zip.contents/in/plain": ["", "", "0", "0", "0"],
        "cut": ["babyl", "", "2", "0", "1"],
    }
    assert list(rows_of(source / "a.zip")) == list(rows)[:3]


def test_the_list_is_the_same_in_json_and_agrees_with_the_summary(example):
    rows = rows_of(example)
    report = json.loads(relicfs("scan", example, "--list", "--json").stdout)
    assert [list(row) for row in report["files"]] == [COLUMNS] * len(rows)
    for row in report["files"]:
        as_text = {key: "" if value is None else str(value) for key, value in row.items()}
        assert as_text == {key: value.removeprefix("'") if value != as_text[key] else value
                           for key, value in rows[row["path"]].items()}
    recognised = sum(totals["files"] for totals in report["formats"].values())
    assert len(rows) == recognised + report["unrecognised"]
    assert rows["geos/keepers-log.cvt"]["date"].startswith("19")


def test_names_stay_text_in_the_list(source):
    for name in "=1+1", 'a,"b"\n\x1b[2J':
        (source / name).write_text("text")
    assert list(rows_of(source)) == ["'=1+1", 'a,"b"\\x0a\\x1b[2J']


def test_links_that_lead_outside_are_counted_and_named(source, scratch):
    (source / "sub").mkdir()
    (source / "file").write_text("text")
    (scratch / "elsewhere").write_text("text")
    targets = {"sub/in": "../file", "sub/up": "../../elsewhere", "far": scratch / "elsewhere",
               "via": "far", "whole": source / "file", "self": ".", "lost": "nothing", "loop": "loop"}
    for name, target in targets.items():
        (source / name).symlink_to(target)
    rows = rows_of(source)
    assert {path for path in rows if "outside SOURCE" in rows[path]["note"]} == {"sub/up", "far", "via"}
    assert "not there" in rows["lost"]["note"]
    assert "outside SOURCE, and so are not converted: 3" in relicfs("scan", source).stdout
    assert json.loads(relicfs("scan", source, "--json").stdout)["links_outside"] == 3


def test_the_advised_as_setting_opens_the_file(source):
    (source / "a b").mkdir()
    (source / "a b/down[1]").write_bytes(gzip.compress(memo("text")))
    assert "gzip" in rows_of(source)["a b/down[1]"]["note"]
    option = relicfs("scan", source).stdout.splitlines()[-1]
    done = subprocess.run(f"{RELICFS} scan {source} {option}", shell=True, capture_output=True)
    assert b"bravo" in done.stdout and b"--as" not in done.stdout


def test_a_file_that_a_setting_leaves_alone_gets_no_advice(source):
    (source / "a.gz").write_bytes(gzip.compress(b"text"))
    for option, setting in ("--as=*.gz:none", "'as'"), ("--contents=hide", "'contents'"):
        assert setting in rows_of(source, option)["a.gz"]["note"]
        assert hints_of(source, option) == {}


def test_charset_is_advised_only_where_it_was_guessed(source):
    (source / "a.stx").write_bytes(b"Title\n\n  Some *plain* text.\n")
    assert hints_of(source) == {}
    (source / "b.stx").write_bytes(b"Title\n\n  A *caf\xe9* nearby.\n")
    assert "b.stx" in hints_of(source)["charset"]
    assert hints_of(source, "--charset=iso-8859-1") == {}


def test_fonts_is_advised_for_a_document_without_its_fonts(example):
    assert "--fonts=" in hints_of(example / "geos")["fonts"]
    assert "fonts" not in hints_of(example / "mail")


def test_the_fonts_setting_finds_a_font_outside_the_source(example, scratch):
    (scratch / "alone").mkdir()
    shutil.copy(example / "geos/letter-de.cvt", scratch / "alone")
    assert "font 200" in hints_of(scratch / "alone")["fonts"]
    for fonts in example / "geos", example / "geos/work.d64":
        assert not re.search("font 200|Beacon", hints_of(scratch / "alone", "--fonts", fonts)["fonts"])


def test_a_terminal_gets_a_progress_bar(example):
    ours, theirs = pty.openpty()
    subprocess.run([RELICFS, "scan", example], stderr=theirs, check=True, timeout=60)
    assert b"%  " in os.read(ours, 65536)
    assert relicfs("scan", example).stderr == ""
