"""Writes Babyl files: plain ones for tests, and large varied ones for measuring."""

import random
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from pathlib import Path

OPTIONS = b"BABYL OPTIONS:\nVersion: 5\nLabels:\n\x1f"
EOOH = b"*** EOOH ***\n"
NEEDLE = "marmalade"

WORDS = """the a of to and in is it that for on with as this be are not or but have from tape disk
file system mail program compiler editor buffer terminal network host version bug patch manual
memory address register instruction macro function argument directory meeting lunch tomorrow
should would could works fails crashes prints reads writes returns after before during""".split()
USERS = ["ALICE", "BOB", "CAROL", "DAVE", "ERIN", "FRANK"]
HOSTS = ["ALPHA", "BETA-AI", "GAMMA-20", "DELTA"]

# Each with its share of the messages in the mailboxes that the readers were written for.
DATE_FORMS = {
    "%A, %-d %B %Y, %H:%M-PST": 320,
    "%a, %-d %b %y %H:%M:%S EST": 69,
    "%-d %b %Y %H%M-EDT": 63,
    "%m/%d/%y %H:%M:%S": 55,
    "%a %-d %b %y %H:%M:%S-EDT": 38,
    "%-d %B %Y %H:%M-EDT": 21,
    "%-d %B %Y %H:%M est": 9,
}
ADDRESS_FORMS = {
    "{name} <{user}@{host}>": 261,
    "{user} at {host}": 120,
    "{user}@example.org ({name})": 85,
    "{user}": 51,
    "relay!{user}@{host}": 46,
    "{user}%{host}@RELAY": 15,
}


def section(header: bytes, body: bytes, labels: bytes = b",") -> bytes:
    """One message as it is appended to a mailbox."""
    return b"\x0c\n0," + labels + b"\n" + EOOH + header + b"\n" + body + b"\x1f"


def letter(subject: str, body: bytes = b"Hello.\n", labels: bytes = b",") -> bytes:
    header = (
        "Date: Mon, 6 Jan 1986 12:00:00 +0000\nFrom: alice@example.org\n"
        f"To: bob@example.org\nSubject: {subject}\n"
    )
    return section(header.encode(), body, labels)


def mailbox(*sections: bytes) -> bytes:
    return OPTIONS + b"".join(sections)


def numbered_mailbox(count: int, body: bytes = b"Hello.\n") -> bytes:
    return mailbox(*(letter(f"number {index + 1}", body) for index in range(count)))


def varied_sections(count: int, seed: int = 1) -> Iterator[bytes]:
    """Messages of about 2 KB. One in a hundred holds NEEDLE."""
    rng = random.Random(seed)
    lines = [" ".join(rng.choices(WORDS, k=12)) + "\n" for _ in range(2000)]

    def pick(forms: dict[str, int]) -> str:
        return rng.choices(list(forms), list(forms.values()))[0]

    def address() -> str:
        user = rng.choice(USERS)
        return pick(ADDRESS_FORMS).format(user=user, name=user.title(), host=rng.choice(HOSTS))

    for index in range(count):
        when = datetime(1980, 1, 1) + timedelta(minutes=17 * index)
        shown = [f"Date: {when.strftime(pick(DATE_FORMS))}", f"From: {address()}"]
        shown.append("To: " + ", ".join(address() for _ in range(rng.choice([1, 1, 1, 2, 3]))))
        if rng.random() < 0.65:
            field = "Re" if rng.random() < 0.3 else "Subject"
            shown.append(f"{field}: {' '.join(rng.choices(WORDS, k=rng.randint(2, 7)))}")
        hidden = [f"Message-ID: <{index}@{rng.choice(HOSTS)}>"] if rng.random() < 0.5 else []
        for _ in range(rng.choice([0, 0, 1, 3])):
            hidden.append(f"Received: from {rng.choice(HOSTS)} by RELAY;\n\t{when:%d %b %y %H:%M}")
        header = "".join(line + "\n" for line in hidden + shown).encode()
        text = "".join(rng.choices(lines, k=rng.randint(8, 42)))
        body = (text + (NEEDLE + "\n" if index % 100 == 0 else "")).encode()
        if rng.random() < 0.15:
            visible = "".join(line + "\n" for line in shown).encode()
            yield b"\x0c\n1,,\n" + header + b"\n" + EOOH + visible + b"\n" + body + b"\x1f"
        else:
            yield section(header, body, rng.choice([b",", b" unseen,,", b" answered,,"]))


def write_mailbox(path: Path, sections: Iterable[bytes]) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(OPTIONS)
        file.writelines(sections)
    return path


def write_huge_mailbox(path: Path, count: int, message_bytes: int) -> Path:
    """Most of each body is a hole, so it takes almost no disk. Message N ends in "end N"."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(OPTIONS)
        for number in range(1, count + 1):
            file.write(letter(f"number {number}", b"start\n")[:-1])
            file.seek(message_bytes, 1)
            file.write(b"\nend %d\n\x1f" % number)
    return path
