"""Writes D81 images like those of a GEOS author: manuals, assembler listings and programs.

The shares below were fitted to real disks, for which docs/performance.md gives the figures.
"""

import functools
import random
import struct
from dataclasses import dataclass
from pathlib import Path

NEEDLE = "Marmelade"
DOCUMENTS_PER_DISK = 25
PROGRAMS_PER_DISK = 5
LISTING_SHARE = 0.6
LINES_PER_PAGE = 50

BLOCK = 254
DATE = bytes([97, 5, 17, 20, 15])
TRACKS, SECTORS, DIRECTORY_TRACK = 80, 40, 40
FIRST_PICTURE_RECORD, FOOTER_RECORD = 64, 62
BOLD, UNDERLINE, ITALIC = 0x40, 0x80, 0x10
JUSTIFIED, CENTRED = 3, 1

# German GEOS draws umlauts for {|}~.
WORDS = """der die das und ist ein eine auf von wird sie dem zu nicht mit den im werden kann
Datei Diskette Laufwerk Verzeichnis Programm Fenster Speicher Drucker Zeichen Eintrag Tabelle Seite
kopieren speichern anzeigen einlesen erstellen verwenden aktuelle einzelne folgende wieder bereits
Beispiel Hinweis Option Fehler Partition Adresse Routine Zeiger Anzahl Sektor nur oder wenn dann
f}r k|nnen Men} }ber""".split()
OPERATIONS = "lda sta ldx ldy jsr jmp cmp bne beq LoadW MoveB AddVW".split()


def style(font: int = 1, size: int = 10, looks: int = 0) -> bytes:
    return struct.pack("<BHB", 0x17, font << 6 | size, looks)


def ruler(left: int, first_line: int, tabs: list[int], alignment: int = 0) -> bytes:
    right = 600
    stops = tabs + [right] * (8 - len(tabs))
    return struct.pack("<B11HB3x", 0x11, left, right, *stops, first_line, alignment)


LISTING_RULER = ruler(40, 40, [160, 208, 376, 440])
PROSE_RULERS = [
    ruler(80, 80, [120, 240], JUSTIFIED),
    ruler(160, 80, [160, 320, 400], JUSTIFIED),
    ruler(80, 80, [128, 200, 280, 360, 440]),
    ruler(80, 80, [], CENTRED),
]


def words(rng: random.Random, fewest: int, most: int) -> bytes:
    return " ".join(rng.choices(WORDS, k=rng.randint(fewest, most))).encode()


def listing_line(rng: random.Random) -> bytes:
    kind = rng.random()
    if kind < 0.14:
        return b"\r"
    if kind < 0.22:
        return style(looks=BOLD) + b";*** " + words(rng, 2, 5) + style() + b"\r"
    label = b":" + words(rng, 1, 1) if kind < 0.4 else b""
    comment = b"\t;" + words(rng, 2, 5) if rng.random() < 0.4 else b""
    statement = f"\t{rng.choice(OPERATIONS)}\tr{rng.randrange(16)}L+{rng.randrange(99)}"
    return label + statement.encode() + comment + b"\r"


def prose_line(rng: random.Random) -> bytes:
    kind = rng.random()
    start = rng.choice(PROSE_RULERS) if rng.random() < 0.12 else b""
    if kind < 0.35:
        return start + b"\r"
    if kind < 0.45:
        return start + style(2, 14, BOLD | UNDERLINE) + words(rng, 1, 4) + style() + b"\r"
    if kind < 0.7:
        return start + b"\t".join(words(rng, 1, 2) for _ in range(rng.randint(2, 4))) + b"\r"
    stressed = style(looks=rng.choice([BOLD, ITALIC])) + words(rng, 1, 2) + style()
    middle = b" " + stressed + b" " if rng.random() < 0.4 else b" "
    return start + words(rng, 1, 12) + middle + words(rng, 1, 10) + b".\r"


@functools.cache
def stock_of_lines(is_listing: bool) -> list[bytes]:
    rng = random.Random(is_listing)
    return [(listing_line if is_listing else prose_line)(rng) for _ in range(20_000)]


def picture(rng: random.Random) -> bytes:
    columns, height = rng.choice([(2, 16), (3, 21), (5, 24), (5, 24), (24, 64)])
    packets = b""
    for _ in range(height):
        blank = rng.randrange(columns)
        drawn = bytes(rng.choices(b"\x00\xff\x81\x18\xaa\x3c", k=columns - blank))
        packets += (bytes([blank, 0]) if blank else b"") + bytes([128 + len(drawn)]) + drawn
    return struct.pack("<BH", columns, height) + packets


def document(rng: random.Random, has_needle: bool) -> dict[int, bytes]:
    """The records of a geoWrite file."""
    is_listing = rng.random() < LISTING_SHARE
    opening = (LISTING_RULER if is_listing else PROSE_RULERS[0]) + style()
    page_count = min(1 + int(rng.expovariate(1 / 4.5)), 40)
    pages = [rng.choices(stock_of_lines(is_listing), k=LINES_PER_PAGE) for _ in range(page_count)]
    if has_needle:
        pages[-1].append(NEEDLE.encode() + b"\r")
    records = {}
    for number in range(FIRST_PICTURE_RECORD, FIRST_PICTURE_RECORD + rng.choice([0, 0, 0, 1, 4])):
        records[number] = picture(rng)
        rng.choice(pages).append(b"\x10" + records[number][:3] + bytes([number]) + b"\r")
    if rng.random() < 0.2:
        records[FOOTER_RECORD] = PROSE_RULERS[-1] + style() + b"Seite SEITE\0"
    for number, lines in enumerate(pages):
        records[number] = opening + b"".join(lines) + (b"\f" if lines is not pages[-1] else b"\0")
    return records


@dataclass
class FileKind:
    class_name: bytes
    geos_type: int


GEOWRITE = FileKind(b"Write Image V2.1", 7)
PROGRAM = FileKind(b"Werkzeug    V1.0", 6)


class Disk:
    def __init__(self) -> None:
        self.image = bytearray(TRACKS * SECTORS * 256)
        tracks = (track for track in range(1, TRACKS + 1) if track != DIRECTORY_TRACK)
        self._free = (bytes([track, sector]) for track in tracks for sector in range(SECTORS))
        self._entries = 0
        label = b"ARBEIT".ljust(18, b"\xa0") + b"01\xa03D\xa0\xa0"
        self._put(bytes([DIRECTORY_TRACK, 0]), bytes([DIRECTORY_TRACK, 3]) + b"D\0" + label)

    def _put(self, place: bytes, data: bytes, skip: int = 0) -> None:
        offset = ((place[0] - 1) * SECTORS + place[1]) * 256 + skip
        self.image[offset : offset + len(data)] = data

    def _store(self, data: bytes) -> bytes:
        """Gives the track and sector at which the chain starts."""
        blocks = [data[start : start + BLOCK] for start in range(0, len(data), BLOCK)]
        places = [next(self._free) for _ in blocks]
        links = [*places[1:], bytes([0, len(blocks[-1]) + 1])]
        for place, link, block in zip(places, links, blocks):
            self._put(place, link + block)
        return places[0]

    def add(self, name: str, kind: FileKind, records: dict[int, bytes]) -> None:
        index = (self._store(records[n]) if n in records else b"\0\xff" for n in range(127))
        start = self._store(b"".join(index))
        info = b"\x03\x15\xbf".ljust(0x42, b"\xff") + bytes([0x83, kind.geos_type, 1]) + bytes(6)
        info = (info + kind.class_name).ljust(0x87, b"\0") + struct.pack("<HBHHH", 1, 0, 0, 0, 752)
        entry = b"\x83" + start + name.encode().ljust(16, b"\xa0")
        entry += self._store(info.ljust(BLOCK, b"\0")) + bytes([1, kind.geos_type]) + DATE
        sector, slot = divmod(self._entries, 8)
        if slot == 0 and sector > 0:
            self._put(bytes([DIRECTORY_TRACK, 2 + sector]), bytes([DIRECTORY_TRACK, 3 + sector]))
        self._put(bytes([DIRECTORY_TRACK, 3 + sector]), entry, 2 + 32 * slot)
        self._entries += 1


def write_disks(folder: Path, count: int) -> None:
    """One document on each disk holds NEEDLE."""
    folder.mkdir(parents=True)
    for number in range(count):
        rng, disk = random.Random(number), Disk()
        for index in range(DOCUMENTS_PER_DISK):
            disk.add(f"Text {index:02}", GEOWRITE, document(rng, has_needle=index == 0))
        for index in range(PROGRAMS_PER_DISK):
            disk.add(f"Programm {index}", PROGRAM, {0: rng.randbytes(rng.randint(1000, 16000))})
        (folder / f"disk-{number:03}.d81").write_bytes(disk.image)
