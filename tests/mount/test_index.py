"""The view `index`, followed link by link as a visitor would."""

import email.message
import os
import struct
import tarfile
import time
import zipfile
import zlib
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

from browser import page, requests_of  # noqa: F401
from harness.mailboxes import letter, mailbox, numbered_mailbox, section
from helpers import FRESH_WITHIN, memo, relicfs, snapshot

MARKUP = "</title></style><script>document.title='ran'</script><img src=x onerror=alert(1)>"
PHONE_WIDTH = 360


class Html(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.path, self.tags, self.text = path, [], ""
        size = path.stat().st_size
        data = path.read_bytes()
        assert len(data) == size, path
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append({"tag": tag, **dict(attributes)})

    def handle_data(self, data):
        self.text += data

    def urls(self, attribute="href", **wanted):
        return [tag[attribute] for tag in self.tags if attribute in tag and wanted.items() <= tag.items()]

    def rows(self):
        return [int(url[:6]) for url in self.urls(**{"class": "row"})]


def is_ours(path):
    numbered = path.name[:6].isdigit() and not path.parent.name.endswith(".parts")
    return path.suffix == ".html" and (numbered or path.name.startswith("index"))


def follow_links(*starts):
    """Every file that can be reached. No link may be broken, or lead anywhere but down."""
    reached, waiting, anchors, pages = set(starts), list(starts), set(), {}
    while waiting:
        html = Html(waiting.pop())
        pages[html.path] = html
        assert not any(tag["tag"] == "script" for tag in html.tags), html.path
        for url in html.urls() + [url for url in html.urls("src") if not url.startswith("data:")]:
            parts = urlsplit(url)
            assert not (parts.scheme or parts.netloc or parts.query) and not url.startswith(("/", "../")), url
            target = html.path.parent / unquote(parts.path)
            assert target.is_file(), (html.path, url)
            anchors |= {(target, parts.fragment)} if parts.fragment else set()
            if target not in reached and is_ours(target):
                waiting.append(target)
            reached.add(target)
    assert all(anchor in pages[target].urls("id") for target, anchor in anchors)
    return reached


def picture():
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 900, 1, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", zlib.compress(bytes(901))) + chunk(b"IEND", b"")


def hostile_mailbox():
    message = email.message.EmailMessage()
    message["From"], message["Subject"] = '"<b>Eve</b>" <eve@example.org>', MARKUP
    message.set_content(f"Grüße {MARKUP}\n{'wide' * 99}\n")
    message.add_alternative(f"<p>rich<img src='https://example.invalid/a.png'>{MARKUP}", subtype="html")
    message.add_attachment(picture(), "image", "png", filename="50%41 #1 <b>.png")
    html_only = b"From: eve@example.org\nContent-Type: text/html\n"
    return mailbox(
        section(*message.as_bytes().replace(b"\n\n", b"\n\0", 1).split(b"\0", 1)),
        section(html_only, b"<h1>Only&nbsp;markup</h1><iframe src='https://example.invalid/'></iframe>\n"),
    )


@pytest.fixture
def collection(example):
    (example / "hostile").write_bytes(hostile_mailbox())
    with zipfile.ZipFile(example / "bundle.zip", "w") as bundle:
        bundle.writestr("a b/50%41#é/memo&co.bravo", memo("Budget for the spring"))
        bundle.writestr("a b/photo.png", picture())
        bundle.writestr("a b/RMAIL", hostile_mailbox())
        bundle.writestr("javascript;x'.bin", b"\0")
        bundle.write(next(example.rglob("*.d64")), "inner.d64")
    return example


@pytest.mark.parametrize("views", ["+index+pdf+printed+maildir+mbox+original", "index", "index+png+parts"])
def test_every_link_leads_to_a_file_and_every_page_is_reached(collection, mount, views):
    view = mount(collection, f"--views={views}")
    inner = set((view / "bundle.zip.contents").glob("*/**/index.html"))
    reached = follow_links(*set(view.path.rglob("index.html")) - inner)
    assert len(inner) == 2 and {path for path in view.path.rglob("*.html") if is_ours(path)} <= reached
    assert set(view.path.glob("hostile/*.eml")) | set(view.path.glob("hostile/*.parts/*")) <= reached
    assert set((view / "bundle.zip.contents").rglob("document.html")) <= reached


def test_an_export_is_the_same_website(collection, mount, scratch):
    relicfs("export", collection, scratch / "site", "--views=+index")
    assert len(follow_links(*(scratch / "site").rglob("index.html"))) > 50
    small = mount(collection, "--views=+index", "--cache=1M")
    assert snapshot(scratch / "site", "st_mtime_ns") == snapshot(small.path, "st_mtime_ns")


def test_the_view_only_adds_files(collection, mount):
    plain = snapshot(mount(collection, "--views=+maildir+mbox+original").path, "st_ino")
    indexed = snapshot(mount(collection, "--views=+maildir+mbox+original+index").path, "st_ino")
    assert plain.items() < indexed.items()
    assert all(is_ours(Path(name)) for name in indexed.keys() - plain.keys())
    assert len({inode for _, inode in indexed.values()}) == len(indexed)


def test_messages_keep_the_inodes_that_they_were_released_with(source, mount):
    (source / "RMAIL").write_bytes(numbered_mailbox(2))
    folder = mount(source) / "RMAIL"
    places = {path.name: path.stat().st_ino - folder.stat().st_ino for path in folder.iterdir()}
    assert places == {"info.json": 1, "000001-number-1.eml": 9, "000002-number-2.eml": 11}


def test_a_thread_is_found_across_pages_and_each_message_is_listed_once(source, mount):
    first = section(b"Date: 1 Jan 1986 12:00 +0000\nFrom: al@host\nMessage-ID: <a@host>\n", b"Lunch, anyone?\n")
    last = section(b"Date: 1 Jan 1987 12:00 +0000\nFrom: Bo <b@host>\nIn-Reply-To: <a@host>\n", b"Gladly.\n")
    (source / "RMAIL").write_bytes(mailbox(first, *(letter(f"n {n}") for n in range(1999)), last))
    view = mount(source / "RMAIL", "--views=+index+maildir+mbox+original")
    assert len(os.listdir(view.path)) == 2 * 2001 + 11 + 6 and view.counter("renders") == 0
    front = Html(view / "index.html")
    assert "RMAIL, page 1 of 11" in front.text and "2,001 messages in 2,000 threads" in front.text
    assert front.rows()[:3] == [1, 2001, 2] and "al@host 1 Jan 1986, 12:00 Lunch, anyone?" in front.text

    before = view.counter("source_bytes_read")
    assert Html(view / "index-006.html").rows() == list(range(1000, 1200))
    assert view.counter("source_bytes_read") - before < (source / "RMAIL").stat().st_size / 9

    rows, html = front.rows(), front
    while html.urls(rel="next"):
        html = Html(view / html.urls(rel="next")[0])
        rows += html.rows()
    assert sorted(rows) == list(range(1, 2002))
    reply = Html(view / "002001.html")
    assert reply.urls(rel="prev") == ["002000-n-1998.html"] and reply.urls(rel="next") == []
    assert {"index.html#m2001", "000001.html", "002001.eml"} <= set(reply.urls())


def test_new_mail_renews_the_pages(source, mount):
    (source / "RMAIL").write_bytes(mailbox())
    folder = mount(source, "--views=+index") / "RMAIL"
    assert "empty" in Html(folder / "index.html").text
    for count in 1, 2:
        with (source / "RMAIL").open("ab") as file:
            file.write(letter(f"n {count}"))
        time.sleep(FRESH_WITHIN)
        assert Html(folder / "000001-n-1.html").urls(rel="next") == ["000002-n-2.html"][: count - 1]
    assert Html(folder / "index.html").rows() == [1, 2]
    assert (folder / "000001-n-1.html").stat().st_mtime_ns == (source / "RMAIL").stat().st_mtime_ns


def test_an_archive_shows_kind_date_and_first_words_and_its_own_index_keeps_its_name(source, mount):
    with zipfile.ZipFile(source / "site.zip", "w") as site:
        site.writestr("index.html", "theirs")
        site.writestr(zipfile.ZipInfo("docs/memo.bravo", (1987, 3, 4, 12, 0, 0)), memo("Budget for the spring"))
        for number in range(300):
            site.writestr(f"more/{number}.bin", b"\0")
    with tarfile.open(source / "outer.tar", "w") as outer:
        outer.add(source / "site.zip", "site.zip")
    top = mount(source, "--views=+index") / "outer.tar.contents"
    folder = top / "site.zip.contents"
    assert (folder / "index.html").read_text() == "theirs"
    assert "site.zip.contents/index~2.html" in Html(top / "index.html").urls()
    text = Html(folder / "index~2.html").text
    assert "Bravo document · 1 page · 4 Mar 1987" in text and "Budget for the spring" in text
    assert {folder / "index-002.html", *folder.glob("more/*")} <= follow_links(top / "index.html")


def test_a_damaged_member_does_not_take_the_page_with_it(source, mount):
    with zipfile.ZipFile(source / "bad.zip", "w") as bad:
        bad.writestr("good.bravo", memo("Sound words"))
        bad.writestr("bad.bravo", memo("Other words"))
    (source / "bad.zip").write_bytes((source / "bad.zip").read_bytes().replace(b"Other", b"Wrong"))
    html = Html(mount(source, "--views=+index") / "bad.zip.contents/index.html")
    assert "Sound words" in html.text and "warnings.txt" in html.urls()


BRIGHTNESS = "(e, p) => getComputedStyle(e)[p].match(/\\d+/g).slice(0, 3).reduce((a, b) => a + +b, 0) / 3"


def test_pages_are_quiet_and_fit_a_phone_by_day_and_night(collection, mount, page):
    top = mount(collection, "--views=+index").path
    pictures = 0
    paths = [*top.glob("hostile/*.html"), *top.glob("*/*.d64/index.html"), top / "bundle.zip.contents/index.html"]
    for number, path in enumerate(paths):
        dark = number % 2 == 1
        page.load(path, PHONE_WIDTH, "dark" if dark else "light")
        widths = page.evaluate(
            "Promise.all([...document.images].map(i => (i.loading = 'eager', i.decode().then(() => i.naturalWidth))))"
        )
        assert all(widths), path
        pictures += len(widths)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE_WIDTH, path
        assert page.seen("Log.entryAdded") + page.seen("Runtime.exceptionThrown") == [], path
        assert all(url.startswith(path.parent.as_uri()) for url in requests_of(page)), path
        ink, paper = page.evaluate(f"['color', 'backgroundColor'].map(p => ({BRIGHTNESS})(document.body, p))")
        assert (ink - paper if dark else paper - ink) > 180, path
    assert pictures > 3


def test_mail_stays_text_and_its_picture_shows_without_the_parts(source, mount, page):
    (source / "RMAIL").write_bytes(hostile_mailbox())
    first, second, _ = sorted(mount(source / "RMAIL", "--views=index").path.iterdir())
    page.load(first, 900)
    assert page.evaluate("document.title") == MARKUP
    assert f"Grüße {MARKUP}" in page.evaluate("document.body.innerText")
    assert page.evaluate("[...document.images].map(image => image.naturalWidth)") == [900]
    assert len(requests_of(page)) == 1
    page.load(second, 900)
    assert page.evaluate("document.querySelector('pre').innerText") == "Only\N{NO-BREAK SPACE}markup"
    assert len(requests_of(page)) == 1
