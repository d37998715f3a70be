import json

import pytest

from browser import page, requests_of  # noqa: F401

PHONE_WIDTH = 360
FORMATS = {"bravo", "geowrite", "uniform", "biloba", "geos-notepad", "geos-text-scrap"}


def test_every_document_is_quiet_complete_and_fits_a_phone(example, mount, page):
    view, formats, pictures = mount(example), set(), 0
    for path in sorted(view.path.glob("*/*/document.html")):
        name = json.loads((path.parent / "info.json").read_text())["format"]
        formats.add(name)
        page.load(path, PHONE_WIDTH)
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        assert all(widths), path
        pictures += len(widths)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE_WIDTH, path
        assert page.seen("Log.entryAdded") + page.seen("Runtime.exceptionThrown") == [], path
        loaded = requests_of(page)[1:]
        assert all(url.startswith(view.path.as_uri()) and name == "biloba" for url in loaded), path
    assert formats >= FORMATS and pictures > 5


def test_hostile_text_stays_text(source, mount, page):
    markup = "</title></style><script>document.title='ran'</script><img src=x onerror=alert(1)>"
    (source / "a.stx").write_text(
        f"#preserve\n{markup}\n#end\n\nSee [this]>>javascript:alert(1) and\nthat.\n\n"
        "    #mode:image\n    https://example.invalid/far.png\n"
    )
    font = f"{markup}\"'}};,192,192|"
    (source / "b,800").write_text(f"|F{len(font)}|{font}{markup}\r")
    view = mount(source)
    for name in "a.stx", "b,800":
        page.load(view / name / "document.html", 900)
        assert markup in page.evaluate("document.body.innerText")
        assert page.evaluate("document.querySelectorAll('script, img, [href^=java]').length") == 0
        assert len(requests_of(page)) == 1


BOXES = """Object.fromEntries([...document.querySelectorAll('p')].map(paragraph => {
    const range = document.createRange();
    range.selectNodeContents(paragraph);
    return [paragraph.innerText, range.getBoundingClientRect().toJSON()];
}))"""


def test_a_memos_head_stands_as_on_paper_and_never_overlaps(source, mount, page):
    paragraphs = ["foot@y400", "XEROX@l508y700\\f2", "address@l4000y698", "title@y762"]
    (source / "memo").write_bytes("\r".join([*paragraphs, ""]).replace("@", "\x1a").encode())
    path = mount(source) / "memo" / "document.html"
    page.load(path, 900)
    boxes = page.evaluate(BOXES)
    assert list(boxes) == ["title", "XEROX", "address", "foot"]
    logo, address = boxes["XEROX"], boxes["address"]
    assert address["left"] > logo["right"] and address["top"] < logo["bottom"] - 10
    assert (boxes["foot"]["top"] - boxes["title"]["top"]) * 0.75 == pytest.approx(762 - 400, abs=15)
    page.load(path, PHONE_WIDTH)
    boxes = page.evaluate(BOXES)
    assert boxes["address"]["top"] >= boxes["XEROX"]["bottom"]
