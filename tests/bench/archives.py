"""The benchmark's inputs, each made once and on demand."""

import functools
import itertools
import json
import subprocess
from pathlib import Path

from harness import mailboxes
from harness.mounting import MAKE_EXAMPLE, RELICFS


class Archives:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch

    @functools.cache
    def mailbox(self, messages: int) -> Path:
        folder = self.scratch / f"mail-{messages}"
        mailboxes.write_mailbox(folder / "RMAIL", mailboxes.varied_sections(messages))
        return folder

    @functools.cache
    def exported(self, source: Path) -> Path:
        copy = source.with_name(source.name + "-exported")
        subprocess.run([RELICFS, "export", source, copy], check=True, capture_output=True)
        return copy

    @functools.cache
    def zipped(self, source: Path) -> Path:
        archive = source.with_name(source.name + ".zip")
        subprocess.run(["zip", "-qr", archive, "."], cwd=self.exported(source), check=True)
        return archive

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
        for index, (file_name, content) in zip(range(count), files):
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
