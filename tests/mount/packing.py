"""Archives made by Python's own libraries, which share no code with our readers."""

import io
import tarfile
import zipfile

DATE = (1999, 3, 28, 2, 30, 0)  # in Central Europe, the clocks skipped this hour
SECONDS = 922588200


def zip_of(*members, method=zipfile.ZIP_DEFLATED):
    """Each member is a name, or a ZipInfo, and its bytes."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in members:
            info = name if isinstance(name, zipfile.ZipInfo) else zipfile.ZipInfo(name, DATE)
            archive.writestr(info, data, method)
    return packed.getvalue()


def tar_entry(name, kind=tarfile.REGTYPE, target=""):
    info = tarfile.TarInfo(name)
    info.type, info.linkname, info.mtime = kind, target, SECONDS
    return info


def tar_of(*members, **options):
    """Each member is a name, or a TarInfo, and its bytes."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", **options) as archive:
        for name, data in members:
            info = name if isinstance(name, tarfile.TarInfo) else tar_entry(name)
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return packed.getvalue()


def members_in(folder):
    """The bytes of each file by its path, without the files that describe the archive."""
    paths = (path for path in folder.rglob("*") if not path.is_dir())
    found = {str(path.relative_to(folder)): path.read_bytes() for path in paths}
    return {k: v for k, v in found.items() if k not in ("info.json", "warnings.txt", "original")}
