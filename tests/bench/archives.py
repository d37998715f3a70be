"""The benchmark's inputs, each made once and on demand."""

import base64
import functools
import itertools
import json
import random
import subprocess
from pathlib import Path

from bench import geos_disks
from harness import mailboxes
from harness.mounting import MAKE_EXAMPLE, RELICFS


class Archives:
    def __init__(self, scratch: Path, shrink: int = 1) -> None:
        self.scratch = scratch
        self._shrink = shrink

    def shrunk(self, count: int) -> int:
        return max(count // self._shrink, 1)

    @functools.cache
    def mailbox(self, messages: int) -> Path:
        folder = self.scratch / f"mail-{messages}"
        mailboxes.write_mailbox(folder / "RMAIL", mailboxes.varied_sections(self.shrunk(messages)))
        return folder

    @functools.cache
    def mailbox_of_attachments(self, count: int, size: int) -> Path:
        def message(number: int) -> bytes:
            header = (
                f"From: alice@example.org\nSubject: tape {number}\nMIME-Version: 1.0\n"
                "Content-Type: multipart/mixed; boundary=cut\n"
            )
            part = (
                b"--cut\nContent-Type: application/octet-stream; name=tape.bin\n"
                b"Content-Transfer-Encoding: base64\n\n"
            )
            data = base64.encodebytes(random.Random(number).randbytes(size))
            return mailboxes.section(header.encode(), part + data + b"--cut--\n")

        folder = self.scratch / f"attachments-{count}-{size}"
        mailboxes.write_mailbox(folder / "RMAIL", map(message, range(count)))
        return folder

    @functools.cache
    def disks(self, count: int) -> Path:
        folder = self.scratch / f"disks-{count}"
        geos_disks.write_disks(folder, self.shrunk(count))
        return folder

    @functools.cache
    def notes(self, count: int) -> Path:
        """Plain files of about 1 KB, a hundred to a folder. The first of each holds NEEDLE."""
        folder, rng = self.scratch / f"notes-{count}", random.Random(1)
        for index in range(self.shrunk(count)):
            path = folder / f"{index // 100:04}" / f"note-{index:06}.txt"
            path.parent.mkdir(parents=True, exist_ok=True)
            needle = [mailboxes.NEEDLE] if index % 100 == 0 else []
            path.write_text(" ".join(rng.choices(mailboxes.WORDS, k=180) + needle) + "\n")
        return folder

    @functools.cache
    def packed(self, source: Path, suffix: str) -> Path:
        """A `.zip` or `.tar.gz` of that folder, in a folder of its own."""
        archive = self.scratch / (source.name + suffix + "-packed") / ("all" + suffix)
        archive.parent.mkdir()
        pack = ["zip", "-qr"] if suffix == ".zip" else ["tar", "-czf"]
        subprocess.run([*pack, str(archive), "."], cwd=source, check=True)
        return archive

    @functools.cache
    def exported(self, source: Path) -> Path:
        copy = source.with_name(source.name + "-exported")
        subprocess.run([RELICFS, "export", source, copy], check=True, capture_output=True)
        return copy

    @functools.cache
    def zipped(self, source: Path) -> Path:
        return self.packed(self.exported(source), ".zip")

    @functools.cache
    def examples(self) -> dict[Path, str]:
        """Each file of the example archive, and whether it is "pages", "messages" or neither."""
        folder = self.scratch / "example"
        subprocess.run([MAKE_EXAMPLE, folder], check=True)
        kinds = {}
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            info_path = self.exported(folder) / path.relative_to(folder) / "info.json"
            info = json.loads(info_path.read_text()) if info_path.exists() else {}
            if "files" not in info:
                kinds[path] = next((kind for kind in ("pages", "messages") if info.get(kind)), "")
        return kinds

    def _copies(self, name: str, originals: list[Path], count: int) -> Path:
        folder = self.scratch / f"{name}-{count}"
        folder.mkdir()
        files = itertools.cycle([(path.name, path.read_bytes()) for path in originals])
        for index, (file_name, content) in zip(range(self.shrunk(count)), files):
            (folder / f"{index:06}-{file_name}").write_bytes(content)
        return folder

    @functools.cache
    def documents(self, count: int) -> Path:
        """Copies of every example document that has pages."""
        originals = [path for path, kind in self.examples().items() if kind == "pages"]
        # Under another name it would not be recognised.
        originals = [path for path in originals if path.name != "CopyBoard"]
        return self._copies("documents", originals, count)

    @functools.cache
    def mixed(self, count: int) -> Path:
        """Every example but the disk images, and a third as many ordinary files."""
        originals = list(self.examples())
        ordinary = sorted(Path(__file__).parents[1].rglob("*.py"))
        originals += itertools.islice(itertools.cycle(ordinary), len(originals) // 3)
        return self._copies("mixed", originals, count)
