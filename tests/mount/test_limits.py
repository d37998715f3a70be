"""Each file passes one limit. The caps on memory and processor time end a run that goes astray."""

import struct

import pytest

from harness.mailboxes import letter, mailbox, section
from harness.mounting import RELICFS
from helpers import memo, run

CAPS = ["prlimit", f"--data={700 * 2**20}", "--cpu=30"]


def block(code, data):
    return b"|%s%d|%s" % (code, len(data), data)


def plot(code, x, y):
    return struct.pack("<BBhh", 25, code, x, y)


def doubling_macros():
    definitions = (b"{%d,,{%d}{%d}}" % (number, number - 1, number - 1) for number in range(3, 31))
    return b"{2,,%s}" % (b"ha" * 500) + b"".join(definitions) + b"{30}\r"


def endless_drawing():
    invert_all = plot(4, 0, 0) + plot(102, 4000, 4000)
    return block(b"D", b"1000,1000,0,0,4000,4000|" + invert_all * 20_000)


def giant_sprite():
    words, rows = 128, 5000
    size = words * 4 * rows
    head = struct.pack("<I12s7I", 44 + size, b"giant", words - 1, rows - 1, 0, 31, 44, 44, 18)
    return block(b"P", b"1000,1000|" + head + bytes(size))


FILES = {
    "header": lambda: mailbox(section(b"From: a@example.org\n" + b"X-A: b\n" * 10**6, b"text\n")),
    "messages": lambda: mailbox(b"\x0c\n0,,\n*** EOOH ***\nx\n\x1f" * 10**6),
    "size.bravo": lambda: memo("word ") * 10**6,
    "size.stx": lambda: b"word\n\n" * 10**6,
    "macros,800": doubling_macros,
    "drawing,800": endless_drawing,
    "pixels,800": giant_sprite,
}


@pytest.mark.parametrize("name", FILES)
def test_past_a_limit_the_folder_holds_a_warning_and_the_original(name, source, mount):
    content = FILES[name]()
    (source / name).write_bytes(content)
    folder = mount(source, wrapper=CAPS) / name
    assert "limit" in (folder / "warnings.txt").read_text()
    assert (folder / "original").read_bytes() == content
    for path in folder / "document.html", folder / "info.json":
        assert not path.exists() or path.stat().st_size == len(path.read_bytes())


def test_deeply_nested_mime_leaves_the_message_whole(source, scratch):
    body = b"Content-Type: message/rfc822\n\n" * 5000 + b"Subject: core\n\ninnermost\n"
    header = b"From: a@example.org\nMIME-Version: 1.0\nContent-Type: message/rfc822\n"
    (source / "RMAIL").write_bytes(mailbox(section(header, body), letter("next")))
    run(*CAPS, RELICFS, "export", source / "RMAIL", scratch / "copy")
    assert (scratch / "copy/000001.eml").read_bytes().endswith(body)
    assert "32 deep" in (scratch / "copy/000001.parts/warnings.txt").read_text()
    assert (scratch / "copy/000002-next.eml").exists()


@pytest.mark.parametrize("size, is_used", [(128 * 1024, True), (128 * 1024 + 1, False)])
def test_a_user_cm_past_its_limit_is_ignored(size, is_used, source, mount):
    (source / "memo").write_bytes(memo("Dear all"))
    (source / "User.cm").write_text("[BRAVO]\rFONT:0 Peculiar 12 Peculiar 12\r".ljust(size, "\r"))
    assert ("peculiar" in (mount(source) / "memo/document.html").read_text().lower()) == is_used
