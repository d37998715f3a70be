"""Where the fonts of a printed geoWrite page come from."""

import io
import json
import re
import struct
import time
import zipfile
from pathlib import Path

import pytest

from harness.mounting import wait_for
from helpers import FRESH_WITHIN, run

BLOCK = 254
POINTS_PER_DOT = 0.9
FONT_WORD = struct.pack("<H", 300 << 6 | 8)
VIEWS = "--views=+pdf+printed"


def convert_file(name, geos_type, class_name, number, record, words=b""):
    entry = b"\x83\0\0" + name.ljust(16, b"\xa0") + bytes([0, 0, 1, geos_type, 88, 7, 6, 12, 0, 0, 0])
    info = (b"\x03\x15".ljust(0x4D - 2, b"\0") + class_name).ljust(0x82 - 2, b"\0") + words
    blocks, rest = divmod(len(record) - 1, BLOCK)
    table = b"\0\xff" * number + bytes([blocks + 1, rest + 2])
    parts = (entry + b"PRG formatted GEOS file V1.0", info, table)
    return b"".join(part.ljust(BLOCK, b"\0") for part in parts) + record


def font(width):
    """Every glyph is `width` wide, so a page shows which font it was printed in."""
    positions = struct.pack("<97H", *range(0, 97 * width, width))
    record = struct.pack("<BHBHH", 6, 12 * width, 8, 8, 202) + positions + b"\xff" * (96 * width)
    return convert_file(b"Blocks", 8, b"", 8, record, FONT_WORD)


def letter(text=b"H"):
    ruler = b"\x11" + struct.pack("<11H", 0, *[639] * 9, 0) + bytes(4)
    page = ruler + b"\x17" + FONT_WORD + b"\0" + text + b"\0"
    return convert_file(b"Letter", 7, b"Write Image V2.1", 0, page)


def disk(files):
    """A D64 that holds its files as they are, from track 1 on."""
    image = bytearray(174_848)
    header = 17 * 21 * 256
    image[header:header + 3] = b"\x12\x01A"
    image[header + 257] = 0xFF
    sector = 0
    for slot, (name, data) in enumerate(files.items()):
        entry = header + 256 + 32 * slot + 2
        image[entry:entry + 19] = bytes([0x82, 1 + sector // 21, sector % 21]) + name.encode().ljust(16, b"\xa0")
        for start in range(0, len(data), BLOCK):
            part, sector = data[start:start + BLOCK], sector + 1
            is_last = start + BLOCK >= len(data)
            link = [0, len(part) + 1] if is_last else [1 + sector // 21, sector % 21]
            image[(sector - 1) * 256:sector * 256] = (bytes(link) + part).ljust(256, b"\0")
    return bytes(image)


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def font_width(document):
    """Of the font that was found, or None for the stand-in."""
    if json.loads((document / "info.json").read_text())["missing_fonts"]:
        return None
    boxes = run("pdftotext", "-bbox", document / "document.pdf", "-").stdout
    return round(float(re.search(r'xMax="([\d.]+)"', boxes)[1]) / POINTS_PER_DOT)


@pytest.fixture
def shelf(scratch):
    (scratch / "shelf").mkdir()
    return scratch / "shelf"


def test_a_font_beside_the_document_comes_before_the_setting(source, shelf, mount):
    (shelf / "font.cvt").write_bytes(font(9))
    for name in ("near", "far"):
        (source / name).mkdir()
        (source / name / "letter.cvt").write_bytes(letter())
    (source / "near/font.cvt").write_bytes(font(3))
    (source / "far/near.d64").write_bytes(disk({"LETTER": letter(), "FONT": font(4)}))
    (source / "far.d64").write_bytes(disk({"LETTER": letter()}))
    (source / "near.zip").write_bytes(zipped({"letter.cvt": letter(), "font.cvt": font(5)}))
    view = mount(source, VIEWS, f"--fonts={shelf}").path
    assert font_width(view / "near/letter.cvt") == 3
    assert font_width(view / "far/near.d64/LETTER") == 4
    assert font_width(view / "near.zip.contents/letter.cvt") == 5
    assert font_width(view / "far/letter.cvt") == 9
    assert font_width(view / "far.d64/LETTER") == 9


@pytest.mark.parametrize("first", ["folder", "fonts.d64", "fonts.zip"])
def test_each_kind_of_path_is_searched_in_the_order_given(source, shelf, mount, first):
    (source / "letter.cvt").write_bytes(letter())
    (shelf / "folder/deep").mkdir(parents=True)
    (shelf / "folder/deep/font.cvt").write_bytes(font(3))
    (shelf / "fonts.d64").write_bytes(disk({"FONT": font(4)}))
    (shelf / "fonts.zip").write_bytes(zipped({"disks/fonts.d64": disk({"FONT": font(5)})}))
    (shelf / "empty").mkdir()
    widths = {"folder": 3, "fonts.d64": 4, "fonts.zip": 5}
    paths = ["empty", first, *(name for name in widths if name != first)]
    view = mount(source, VIEWS, *(f"--fonts={shelf / path}" for path in paths)).path
    assert font_width(view / "letter.cvt") == widths[first]


def test_an_added_changed_or_removed_font_changes_bytes_and_ctime(source, shelf, mount):
    (source / "letter.cvt").write_bytes(letter())
    document = mount(source, VIEWS, f"--fonts={shelf}").path / "letter.cvt"
    pdf = document / "document.pdf"
    png = document / "printed/page-001.png"

    def shows(width):
        # A file that is opened as its folder changes may be stale.
        try:
            return font_width(document) == width
        except (OSError, AssertionError):
            return False

    assert shows(None)
    assert not (document / "warnings.txt").exists()
    for change, width in [
        (lambda: (shelf / "font.cvt").write_bytes(font(3)), 3),
        (lambda: (shelf / "font.cvt").write_bytes(font(4)), 4),
        (lambda: (source / "font.cvt").write_bytes(font(5)), 5),
        (lambda: (source / "font.cvt").unlink(), 4),
    ]:
        before, ctime = png.read_bytes(), pdf.stat().st_ctime_ns
        # File times move in ticks.
        time.sleep(0.02)
        change()
        wait_for(lambda: shows(width), 5 * FRESH_WITHIN)
        wait_for(lambda: pdf.stat().st_ctime_ns > ctime, 5 * FRESH_WITHIN)
        wait_for(lambda: png.read_bytes() != before, 5 * FRESH_WITHIN)


def test_the_pdf_can_be_searched_for_umlauts(source, mount):
    (source / "letter.cvt").write_bytes(letter(b"Sch|ne Gr}~e f}r die B{ren und ]bermut"))
    pdf = mount(source, VIEWS).path / "letter.cvt/document.pdf"
    assert "Schöne Grüße für die Bären und Übermut" in run("pdftotext", pdf, "-").stdout


def test_font_paths_share_the_one_spill_file_and_its_budget(source, scratch, mount):
    for name in "ab":
        (scratch / name).mkdir()
    view = mount(source, VIEWS, f"--fonts={scratch}/a", f"--fonts={scratch}/b")
    descriptors = Path(f"/proc/{view.process.pid}/fd").iterdir()
    held = [path.readlink().name for path in descriptors if int(path.name) > 2]
    assert sum(name.endswith("(deleted)") for name in held) == 1
