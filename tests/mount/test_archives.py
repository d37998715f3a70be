import gzip
import json
import lzma
import os
import struct
import subprocess
import tarfile
import zipfile
import zlib

import pytest

from harness.mailboxes import letter, mailbox
from helpers import memo, relicfs, run, snapshot
from packing import DATE, SECONDS, members_in, tar_entry, tar_of, zip_of

MAIL = mailbox(letter("lunch"), letter("dinner"))
TEXT = b"".join(b"line %d\n" % number for number in range(3000))


def names(folder):
    return sorted(os.listdir(folder))


@pytest.fixture
def papers(scratch):
    (scratch / "papers/Grüße").mkdir(parents=True)
    files = {"Grüße/日本語.txt": TEXT, "empty": b"", "last": TEXT[::-1]}
    for name, data in files.items():
        (scratch / "papers" / name).write_bytes(data)
    run("find", scratch / "papers", "-exec", "touch", "-d", f"@{SECONDS}", "{}", "+")
    return files


def pack(scratch, command):
    run("sh", "-c", command, cwd=scratch / "papers", env=os.environ | {"LC_ALL": "C.UTF-8"})


PACKERS = {
    "a.zip": "zip -qr ../source/a.zip .",
    "piped.zip": "zip -qr - . | cat > ../source/piped.zip",
    "64.zip": "zip -qr -fz ../source/64.zip .",
    "bzip2.zip": "zip -qr -Z bzip2 ../source/bzip2.zip .",
    "lzma.zip": "7z a -mm=LZMA ../source/lzma.zip .",
    "ppmd.zip": "7z a -mm=PPMd ../source/ppmd.zip .",
    "a.7z": "7z a ../source/a.7z .",
    "apart.7z": "7z a -ms=off ../source/apart.7z .",
    "v7.tar": "tar --format=v7 -cf ../source/v7.tar .",
    "pax.tar.gz": "tar --format=pax -czf ../source/pax.tar.gz .",
    "a.tar.bz2": "tar -cjf ../source/a.tar.bz2 .",
    "a.tar.xz": "tar -cJf ../source/a.tar.xz .",
    "a.tar.zst": "tar --zstd -cf ../source/a.tar.zst .",
    "a.tar.Z": "tar -cZf ../source/a.tar.Z .",
}


def test_what_the_usual_programs_pack_is_the_same_in_any_locale_and_zone(
    papers, source, scratch, mount
):
    pack(scratch, " && ".join(PACKERS.values()))
    (source / "dos.zip").write_bytes(zip_of((zipfile.ZipInfo("Grüße/", DATE), b""), *papers.items()))
    for setting in ("LC_ALL=C", "TZ=CET-1CEST,M3.5.0,M10.5.0"), ("LC_ALL=C.UTF-8", "TZ=EST5"):
        view = mount(source, wrapper=["env", *setting])
        for name in [*PACKERS, "dos.zip"]:
            folder = view / f"{name}.contents"
            assert (view / name).read_bytes() == (source / name).read_bytes()
            assert names(folder) == ["Grüße", "empty", "info.json", "last"], name
            assert members_in(folder) == papers, name
            assert {(folder / path).stat().st_mtime for path in [*papers, "Grüße"]} == {SECONDS}


def test_a_zip_may_use_xz_and_zstd_and_have_a_comment(source, mount):
    zstd = subprocess.run(["zstd"], input=TEXT, capture_output=True, check=True).stdout
    for method, packed in (95, lzma.compress(TEXT)), (93, zstd):
        archive = bytearray(zip_of(("text", packed), method=zipfile.ZIP_STORED))
        for field in 8, archive.rindex(b"PK\1\2") + 10:
            struct.pack_into("<H", archive, field, method)
            struct.pack_into("<3I", archive, field + 6, zlib.crc32(TEXT), len(packed), len(TEXT))
        (source / f"{method}.zip").write_bytes(archive[:-2] + b"\4\0caf\x82")
    view = mount(source)
    for folder in view / "93.zip.contents", view / "95.zip.contents":
        assert members_in(folder) == {"text": TEXT}
        assert json.loads((folder / "info.json").read_text())["comment"] == "café"


def test_tars_end_to_end_with_a_named_charset_and_a_very_deep_path(source, mount):
    first = tar_of(("письмо", b"1"), format=tarfile.GNU_FORMAT, encoding="koi8-r")
    (source / "a.tar").write_bytes(first + tar_of(("d/" * 66 + "deep", b"2")))
    folder = mount(source, "--charset=koi8-r") / "a.tar.contents"
    assert members_in(folder) == {"письмо": b"1", "d/" * 64 + "d_d_deep": b"2"}
    assert not (folder / "warnings.txt").exists()


def test_all_rules_apply_inside(source, mount):
    inner = gzip.compress(tar_of(("RMAIL.gz", gzip.compress(MAIL))))
    members = [("d/memo", memo("hello")), ("d/note", b"plain"), ("d/in.tgz", inner)]
    (source / "a.zip").write_bytes(zip_of(*members))
    deepest = "a.zip.contents/d/in.tgz.contents/RMAIL.gz.contents/RMAIL"

    def listed(*options):
        return names(mount(source, *options) / "a.zip.contents/d")

    assert len(list((mount(source) / deepest).glob("*.eml"))) == 2
    assert listed() == ["in.tgz", "in.tgz.contents", "memo", "note"]
    assert listed("--others=hide") == ["in.tgz.contents", "memo"]
    assert listed("--exclude=*.TGZ") == ["memo", "note"]
    assert listed("--exclude=a.zip.contents/d/n*") == ["in.tgz", "in.tgz.contents", "memo"]
    view = mount(source, "--as=a.zip.contents/d/note:bravo")
    assert (view / "a.zip.contents/d/note/page-001.txt").read_text() == "plain\n"
    assert names(mount(source, "--contents=hide").path) == ["a.zip"]

    found = json.loads(relicfs("scan", "--json", source).stdout)
    counts = {name: totals["files"] for name, totals in found["formats"].items()}
    assert counts == {"zip": 1, "gzip": 2, "babyl": 1, "bravo": 1}
    assert (found["unrecognised"], found["damaged"]) == (1, [])


def test_a_document_uses_the_user_cm_of_its_own_folder(source, mount):
    profile = b"[BRAVO]\rFONT:0 HELVETICA 18 HELVETICA 18\r"
    members = [("a/memo", memo("x")), ("a/USER.CM", profile), ("b/memo", memo("x"))]
    (source / "a.tar").write_bytes(tar_of(*members))
    folder = mount(source) / "a.tar.contents"
    facts = [json.loads((folder / name / "memo/info.json").read_text()) for name in "ab"]
    assert [each["user_cm"] for each in facts] == [True, False]


def test_a_single_archive_mounts_and_exports(source, scratch, mount):
    (source / "RMAIL.gz").write_bytes(gzip.compress(MAIL, mtime=SECONDS))
    view = mount(source / "RMAIL.gz")
    assert names(view.path) == ["RMAIL.gz", "RMAIL.gz.contents"]
    assert (view / "RMAIL.gz.contents/RMAIL").stat().st_mtime == SECONDS
    relicfs("export", source / "RMAIL.gz", scratch / "copy")
    assert snapshot(scratch / "copy") == snapshot(view.path)


def test_as_opens_a_compressed_file_without_a_suffix(source, mount):
    (source / "download").write_bytes(gzip.compress(MAIL))
    folder = mount(source, "--as=download:gzip") / "download.contents"
    assert len(list(folder.glob("download/*.eml"))) == 2


def test_the_side_files_of_a_mac_raise_no_alarm(source, mount):
    side = b"\0\5\x16\7\0\2\0\0Mac OS X        \0\2" + bytes(150)
    members = [(f"__MACOSX/._a{suffix}", side) for suffix in (".bravo", ".stx", ".zip", ",800")]
    (source / "a.zip").write_bytes(zip_of(*members))
    assert members_in(mount(source) / "a.zip.contents") == dict(members)


def test_listing_a_source_folder_unpacks_nothing(source, mount):
    (source / "a.gz").write_bytes(gzip.compress(os.urandom(2**20)))
    (source / "a.docx").write_bytes(zip_of(("word", b"")))
    view = mount(source)
    run("ls", "-l", view.path)
    assert names(view.path) == ["a.docx", "a.gz", "a.gz.contents"]
    assert view.counter("decodes") == 0
    assert view.counter("source_bytes_read") < 2**16


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_no_name_leaves_the_folder_or_hides_another(source, mount):
    packed = gzip.compress(b"inner")
    shown = {
        "../../up": "up", "/top": "top", "x": "x", "./x": "x~2", "X": "X~3", "x/below": "x~4/below",
        "info.json": "info.json~2", "a\nb": "a_b", "..": "_", "dos\\path": "dos/path",
        "caf@": "café", "in.gz.contents": "in.gz.contents",
    }  # fmt: skip
    members = [(name, name.encode()) for name in shown]
    archive = zip_of(("in.gz", packed), *members).replace(b"caf@", b"caf\x82")
    (source / "a.zip").write_bytes(archive)
    found = members_in(mount(source) / "a.zip.contents")
    del found["in.gz.contents~2/info.json"]
    expected = {path: name.encode() for name, path in shown.items()}
    assert found == expected | {"in.gz": packed, "in.gz.contents~2/in": b"inner"}


@pytest.mark.parametrize("wrap", [bytes, gzip.compress])
def test_links_are_files_and_devices_are_counted(wrap, source, mount):
    archive = tar_of(
        (tar_entry("out", tarfile.SYMTYPE, "/etc"), b""),
        ("out/passwd", b"ours"),
        (tar_entry("same", tarfile.LNKTYPE, "./out/passwd"), b""),
        (tar_entry("theirs", tarfile.LNKTYPE, "/etc/passwd"), b""),
        (tar_entry("null", tarfile.CHRTYPE), b""),
        ("Menü", b"latin"),
        format=tarfile.GNU_FORMAT,
        encoding="latin-1",
    )
    (source / "a.tar").write_bytes(wrap(archive))
    folder = mount(source) / "a.tar.contents"
    expected = {"out.symlink": b"/etc", "out/passwd": b"ours", "same": b"ours", "Menü": b"latin"}
    assert members_in(folder) == expected
    assert json.loads((folder / "info.json").read_text())["special_files"] == 1
    (warning,) = (folder / "warnings.txt").read_text().splitlines()
    assert "theirs is not shown" in warning


def test_a_sparse_member_has_its_holes(papers, source, scratch, mount):
    pack(scratch, "truncate -s 1M empty last && echo end >> last && truncate -s 2M last")
    pack(scratch, "tar -Scf ../source/a.tar . && tar --format=pax -Sczf ../source/a.tgz .")
    view = mount(source)
    for name in "a.tar.contents", "a.tgz.contents":
        assert members_in(view / name) == members_in(scratch / "papers")
        assert not (view / name / "warnings.txt").exists()


def test_a_wrong_checksum_is_known_before_anything_is_read(source, mount):
    members = [("d/good", b"sound"), ("d/bad", b"spoilt"), ("d/memo", memo("spoilt"))]
    archive = zip_of(*members, method=zipfile.ZIP_STORED).replace(b"spoilt", b"SPOILT")
    (source / "a.zip").write_bytes(archive)
    folder = mount(source) / "a.zip.contents"
    causes = [line.split(": ", 1)[1] for line in (folder / "warnings.txt").read_text().splitlines()]
    assert causes == [f"d/{name}: its checksum is wrong" for name in ("bad.damaged", "memo")]
    assert json.loads((folder / "info.json").read_text())["warnings"] == 2
    assert names(folder / "d") == ["bad.damaged", "good", "memo"]
    assert "checksum" in (folder / "d/memo/warnings.txt").read_text()
    assert (folder / "original").read_bytes() == archive


def test_what_cannot_be_unpacked_is_named(papers, source, scratch, mount):
    pack(scratch, "zip -q -P word ../source/locked.zip last && 7z a -pword ../source/locked.7z last")
    pack(scratch, "7z a -mm=Deflate64 ../source/method.zip last")
    pack(scratch, "7z a -m0=Deflate64 ../source/method.7z last")
    causes = {"locked.zip": "encrypted", "locked.7z": "encrypted", "method.zip": "deflate64"}
    causes["method.7z"] = "codec"
    for name in causes:
        pack(scratch, f"7z a ../source/{name} Grüße")
    pack(scratch, "7z a -pword -mhe ../source/hidden.7z .")
    view = mount(source)
    for name, cause in causes.items():
        assert members_in(view / f"{name}.contents") == {"Grüße/日本語.txt": TEXT}, name
        (warning,) = (view / f"{name}.contents/warnings.txt").read_text().splitlines()
        assert "last is not shown" in warning and cause in warning
    assert "encrypted" in (view / "hidden.7z.contents/warnings.txt").read_text()


def test_plain_text_of_a_disk_or_pc64_file_gets_a_form_in_utf_8(example, mount):
    view = mount(example)
    dump = view / "alto/garden.dm"
    stored = (dump / "User.cm").read_bytes()
    assert (dump / "User.cm.utf-8.txt").read_bytes() == stored.replace(b"\r", b"\n") != stored
    assert not (dump / "Garden.memo.utf-8.txt").exists()
    text = (view / "downloads/sowing.s00.contents/SOWING.utf-8.txt").read_text()
    assert text.startswith("Sow the beans in May")
    assert not list((mount(example, "--views=html") / "alto/garden.dm").glob("*.utf-8.txt"))
