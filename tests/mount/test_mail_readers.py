import email
import email.policy
import mailbox
import os

import pytest

from harness import mailboxes
from helpers import run

COUNT = 300


@pytest.fixture
def varied(source):
    return mailboxes.write_mailbox(source / "RMAIL", mailboxes.varied_sections(COUNT))


def test_notmuch_indexes_and_finds_the_maildir_view(varied, scratch, mount):
    with varied.open("ab") as file:
        file.write(mailboxes.section(b"Date: 29 Jun 1981 2342-EDT\nFrom: ZED at OMEGA\nRe: quince\n",
                                     b"Jam.\n", b" unseen, answered,,"))
    view = mount(varied, "--views=maildir")
    (scratch / "index").mkdir()
    (scratch / "config").write_text(f"[database]\npath={scratch}/index\nmail_root={view.path}\n")

    def notmuch(*arguments):
        return run("notmuch", f"--config={scratch}/config", *arguments, env=os.environ | {"TZ": "UTC"})

    assert "Ignoring" not in notmuch("new").stderr
    assert int(notmuch("count", "*").stdout) == COUNT + 1
    for query in "from:zed@omega", "subject:quince", "date:1981-06-30", "tag:replied and tag:unread":
        (found,) = notmuch("search", "--output=files", query).stdout.splitlines()
        assert found.endswith(f"/cur/{COUNT + 1:06}-quince:2,R")


def test_python_gets_a_sender_and_date_from_every_message(example, varied, mount):
    messages = list(mount(example).path.glob("**/0*.eml"))
    assert len(messages) > COUNT
    for path in messages:
        message = email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
        assert message["From"].addresses[0].username, path
        assert message["Date"].datetime.year > 1970, path


def test_python_reads_the_mbox_view(varied, mount):
    view = mount(varied, "--views=eml+mbox")
    box = mailbox.mbox(view / "mailbox.mbox", create=False)
    expected = [path.read_bytes() for path in sorted(view.path.glob("*.eml"))]
    assert len(expected) == COUNT and [box.get_bytes(key) for key in box.keys()] == expected


def test_grep_finds_encoded_words_and_attachments_are_whole(source, mount):
    attachment = os.urandom(3000)
    sections = []
    for word, charset, encoding in [("Käsebrot", "iso-8859-1", "quoted-printable"),
                                    ("привет", "koi8-r", "base64"),
                                    ("日本語", "iso-2022-jp", "7bit")]:
        message = email.message.EmailMessage()
        message["From"] = "alice@example.org"
        message.set_content(word + "\n", charset=charset, cte=encoding)
        message.add_attachment(attachment, "image", "png", filename="../cat?.png")
        header, body = message.as_bytes().split(b"\n\n", 1)
        sections.append(mailboxes.section(header + b"\n", body))
    (source / "RMAIL").write_bytes(mailboxes.mailbox(*sections, mailboxes.letter("plain")))
    view = mount(source / "RMAIL")
    for number, word in enumerate(["Käsebrot", "привет", "日本語"], 1):
        assert f"{number:06}.parts/1-" in run("grep", "-rl", word, view.path).stdout
        (picture,) = (view / f"{number:06}.parts").glob("2-*.png")
        assert picture.read_bytes() == attachment
    assert len(list(view.path.glob("*.parts"))) == 3


def laurel_entry(flags, subject, body):
    text = b"Date: 9 Feb. 1982 10:42 am PST\rFrom: Alice.PA\rSubject: %s\r\r%s" % (subject, body)
    return b"*start*\r%05d 00024 %s\r%s" % (24 + len(text), flags, text)


def test_laurel_mail_stands_beside_its_file_even_with_a_bravo_trailer(source, mount):
    stored = laurel_entry(b"US ", b"one", b"Plain.\x1a\r") + laurel_entry(b"DU ", b"two", b"Gone.\r")
    (source / "Laurel.mail!1").write_bytes(stored)
    view = mount(source, "--views=+maildir+mbox")
    assert (view / "Laurel.mail!1").read_bytes() == stored
    folder = view / "Laurel.mail!1.contents"
    assert sorted(os.listdir(folder / "cur")) == ["000001-one:2,S", "000002-two:2,T"]
    box = mailbox.mbox(folder / "mailbox.mbox", create=False)
    assert [message["Subject"] for message in box] == ["one", "two"]
    assert not (folder / "warnings.txt").exists()
