"""The views pdf and printed, and Press files, through a confined daemon."""

import json
import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from browser import open_page
from harness.mounting import wait_for
from helpers import memo, relicfs, run, snapshot

PRINTING = "--views=+pdf+printed"
PRINTED_FORMATS = {"bravo", "geowrite", "press"}
# Debian's MuPDF says this whatever it is given.
MUPDF_GREETING = "warning: ICC support is not available\n"


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            pytest.skip(f"{program} is not installed")


def example_pdfs(view):
    """Each with its count of pages."""
    found = {path: len(list(path.parent.glob("printed/*.txt")))
             for path in sorted(view.path.glob("*/*/document.pdf"))}
    assert {json.loads((path.parent / "info.json").read_text())["format"] for path in found} == PRINTED_FORMATS
    return found


def long_words(text):
    return {word for word in text.split() if word.isalpha() and len(word) > 3}


def test_every_pdf_is_sound_and_searchable_in_poppler_and_mupdf(example, mount, scratch):
    need("qpdf", "pdftotext", "pdftoppm", "mutool")
    for path, pages in example_pdfs(mount(example, PRINTING)).items():
        assert run("qpdf", "--check", path).stderr == "", path
        assert run("pdftoppm", "-r", 20, path, scratch / "page").stderr == "", path
        drawn = run("mutool", "draw", "-q", "-r", 20, "-o", scratch / "page.ppm", path)
        assert drawn.stderr.replace(MUPDF_GREETING, "") == "", path
        wanted = long_words("".join(page.read_text() for page in path.parent.glob("printed/*.txt")))
        for reader in ("pdftotext", path, "-"), ("mutool", "draw", "-q", "-F", "txt", path):
            text = run(*reader).stdout
            assert text.count("\f") == pages, reader
            assert wanted and {word for word in wanted if word not in text} == set(), reader


def pages_in_viewer(page, path):
    """Chromium shows a PDF in a frame of another process, which is a target of its own."""
    def viewer():
        targets = page.call("Target.getTargets")["targetInfos"]
        return next((each for each in targets if each["type"] == "iframe"), None)

    page.call("Page.navigate", url="about:blank")
    wait_for(lambda: not viewer(), 60)
    page.call("Page.navigate", url=path.as_uri())
    wait_for(viewer, 60)
    outer = page.session
    page.session = page.call("Target.attachToTarget", flatten=True, targetId=viewer()["targetId"])["sessionId"]
    try:
        state = "(viewer => [viewer?.loadState_ ?? 'loading', viewer?.docLength_ ?? 0])(document.querySelector('pdf-viewer'))"
        wait_for(lambda: time.sleep(0.05) or page.evaluate(state)[0] != "loading", 60)
        return page.evaluate(state)
    finally:
        page.session = outer


def test_every_pdf_opens_in_chromium(example, mount, scratch):
    need("chromium")
    (scratch / "broken.pdf").write_bytes(b"%PDF-1.4\nnothing")
    with open_page(scratch / "profile") as page:
        for path, pages in example_pdfs(mount(example, PRINTING)).items():
            assert pages_in_viewer(page, path) == ["success", pages], path
        assert pages_in_viewer(page, scratch / "broken.pdf")[0] == "failed"


def test_the_same_bytes_come_from_many_threads_another_zone_and_a_tiny_cache(example, mount):
    def pdfs(view):
        paths = sorted(view.path.glob("*/*/document.pdf"))
        with ThreadPoolExecutor(4) as pool:
            return list(pool.map(lambda path: path.read_bytes(), paths))

    first = pdfs(mount(example, PRINTING))
    time.sleep(1)
    other = mount(example, PRINTING, "--cache=1M", wrapper=["env", "TZ=Asia/Tokyo", "LC_ALL=C"])
    assert first and pdfs(other) == first


def test_the_views_are_off_by_default_and_move_no_inode(source, mount):
    (source / "a.bravo").write_bytes(memo("Hello.") + b"cut short")
    plain = snapshot(mount(source, "--views=+original").path, "st_ino")
    printing = snapshot(mount(source, PRINTING + "+original").path, "st_ino")
    assert {name: printing[name] for name in plain} == plain
    assert printing.keys() - plain.keys() == {
        "a.bravo/document.pdf", "a.bravo/printed", "a.bravo/printed/page-001.txt"}


def test_names_are_listed_without_drawing_and_pages_are_typeset_once(source, mount):
    (source / "a.bravo").write_bytes(memo("One.\f") + memo("Two."))
    view = mount(source, PRINTING)
    assert "document.pdf" in os.listdir(view / "a.bravo")
    assert view.counter("renders") == 0
    assert sorted(os.listdir(view / "a.bravo/printed")) == ["page-001.txt", "page-002.txt"]
    typesettings = view.counter("renders")
    assert typesettings == 1
    assert (view / "a.bravo/document.pdf").read_bytes().startswith(b"%PDF-1.4")
    assert view.counter("renders") == typesettings + 1


def test_a_press_file_stays_and_gains_a_folder(example, mount):
    view = mount(example)
    name = "alto/GardenPlan.press"
    assert (view / name).read_bytes() == (example / name).read_bytes()
    folder = view / f"{name}.contents"
    assert sorted(os.listdir(folder)) == ["document.pdf", "info.json", "page-001.txt", "page-002.txt"]
    assert "4 × 2 feet of fine soil" in (folder / "page-001.txt").read_text()
    assert "document.pdf" not in os.listdir(mount(example, "--views=txt") / f"{name}.contents")
    counts = json.loads(relicfs("scan", "--json", example).stdout)["formats"]["press"]
    assert (counts["files"], counts["pages"], counts["pictures"]) == (1, 2, 2)
