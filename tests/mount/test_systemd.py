"""The units and mount(8). No systemd runs here, so the units' commands are run as it would."""

import os
import re
import shlex
import shutil
import socket
import subprocess

import pytest

from harness.mounting import BUILD, PROJECT, RELICFS, force_unmount, mount_entry, wait_for
from helpers import memo, run

UNITS = PROJECT / "systemd"
# Each of these makes a mount namespace, in which nobody else would see the mount.
HIDING = """PrivateMounts PrivateTmp PrivateDevices PrivateNetwork ReadOnlyPaths ReadWritePaths
InaccessiblePaths ProtectProc ProcSubset ProtectKernelTunables ProtectKernelModules
ProtectKernelLogs ProtectControlGroups ProtectSystem ProtectHome BindPaths DynamicUser""".split()
ON_PATH = os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}


def settings_of(kind):
    lines = (UNITS / kind / "relicfs@.service").read_text().splitlines()
    return dict(line.split("=", 1) for line in lines if "=" in line and not line.startswith("#"))


@pytest.fixture
def odd_source(scratch):
    source = scratch / "old files, 1986"
    source.mkdir()
    (source / "memo").write_bytes(memo("Dear all"))
    return source


@pytest.mark.parametrize("kind", ["system", "user"])
def test_systemd_accepts_the_units(kind, scratch):
    text = (UNITS / kind / "relicfs@.service").read_text()
    (scratch / "relicfs@a.service").write_text(text.replace("Start=relicfs", f"Start={RELICFS}"))
    units = [scratch / "relicfs@a.service"]
    if kind == "system":
        units += (UNITS / "examples").glob("*mount")
    environment = os.environ | {"XDG_RUNTIME_DIR": str(scratch)}
    done = run("systemd-analyze", f"--{kind}", "verify", "--man=no", *units, env=environment)
    assert "relicfs" not in done.stderr and "mnt-archive" not in done.stderr
    assert not settings_of(kind).keys() & set(HIDING)


class Service:
    """Runs a unit's commands, and listens on its notify socket."""

    def __init__(self, kind, source, scratch, address):
        self.unit, self.point = settings_of(kind), scratch / "a view"
        self.variables = dict([self.unit["Environment"].split("=")])
        self.variables |= {"SOURCE": str(source), "MOUNTPOINT": str(self.point)}
        self.environment = ON_PATH | self.variables | {"NOTIFY_SOCKET": address}
        self.manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.manager.bind(re.sub("^@", "\0", address))
        self.manager.settimeout(20)
        self.daemon = None

    def command(self, key):
        wrapper = ["setpriv", "--no-new-privs"] if "NoNewPrivileges" in self.unit else []
        return wrapper + [self.variables[word[2:-1]] if word.startswith("${") else
                          word.replace("$$", "$") for word in shlex.split(self.unit[key].lstrip("-"))]

    def start(self):
        run(*self.command("ExecStartPre"), env=self.environment)
        self.daemon = subprocess.Popen(self.command("ExecStart"), env=self.environment)
        assert self.manager.recv(100) == b"READY=1"

    def after_stop(self, status=""):
        run(*self.command("ExecStopPost"), env=self.environment | {"EXIT_STATUS": str(status)})


@pytest.fixture(params=["system", "user"])
def service(request, odd_source, scratch, fuse, root):
    address = f"{scratch}/notify" if request.param == "system" else f"@{scratch}"
    service = Service(request.param, odd_source, scratch, address)
    with service.manager:
        yield service
    if service.daemon:
        service.daemon.kill()
        service.daemon.wait(20)


def test_the_units_commands_start_notify_and_recover(service):
    for crash in True, False:
        service.start()
        service.after_stop()  # must spare a live mount
        assert (service.point / "memo/page-001.txt").read_text() == "Dear all\n"
        (service.daemon.kill if crash else service.daemon.terminate)()
        assert service.daemon.wait(20) == (-9 if crash else 0)
        service.after_stop("KILL" if crash else 0)
        assert mount_entry(service.point) is None
    assert service.manager.recv(100) == b"STOPPING=1"


@pytest.mark.parametrize("service, how", [("system", "disk"), ("user", "copy")], indirect=["service"])
def test_a_service_follows_a_replaced_source_and_never_looks_empty(service, how, odd_source):
    service.start()
    if how == "disk":
        run("mount", "-t", "tmpfs", "none", odd_source)
    else:
        shutil.rmtree(odd_source)
        odd_source.mkdir()
    with pytest.raises(subprocess.TimeoutExpired):
        service.daemon.wait(1.5)  # a new start would now show an empty folder
    with pytest.raises(OSError):
        os.listdir(service.point)

    (odd_source / "memo").write_bytes(memo("Dear new"))
    status = service.daemon.wait(20)
    assert status not in (0, int(service.unit["RestartPreventExitStatus"]))
    assert service.unit["Restart"] == "on-failure"
    service.after_stop(status)
    with pytest.raises(OSError, match="not connected"):
        os.listdir(service.point)
    service.start()
    assert (service.point / "memo/page-001.txt").read_text() == "Dear new\n"


def test_mount_and_fstab_with_a_space_and_a_comma(odd_source, scratch, fuse, root):
    point = scratch / "a view, here"
    point.mkdir()
    options = "defaults,noauto,nofail,user,allow_other,views=txt,x-systemd.automount"
    fields = [str(path).replace(" ", "\\040") for path in (odd_source, point)]
    (scratch / "fstab").write_text(f"{fields[0]} {fields[1]} fuse.relicfs {options} 0 0\n")
    # mount(8) gives its helpers the standard PATH.
    script = """
        mount --bind "$1" /usr/local/bin && view=$2 && shift 2 && mount "$@" &&
        ls "$view/memo" && grep -F " fuse.relicfs ro,nosuid,nodev" /proc/mounts && umount "$view"
    """
    for arguments in (["-T", scratch / "fstab", point],
                      ["-t", "fuse.relicfs", "-o", "views=txt", odd_source, point]):
        done = run("unshare", "-m", "sh", "-c", script, "-", BUILD, point, *arguments)
        assert done.stdout.startswith("page-001.txt\n") and " ".join(fields) in done.stdout


def test_the_daemon_mounts_before_it_leaves_the_automounters_process_group(odd_source, point, root):
    trace = point.with_name("trace")
    command = ["strace", "-fqq", "-e", "trace=mount,setsid,setpgid", "-o", trace]
    tracer = subprocess.Popen([*command, RELICFS, odd_source, point])
    try:
        wait_for(lambda: mount_entry(point))
        assert (point / "memo/page-001.txt").read_text() == "Dear all\n"
    finally:
        force_unmount(point)
        tracer.wait(20)
    assert re.findall(r"^\d+ +(\w+)\(", trace.read_text(), re.MULTILINE) == ["mount", "setsid"]


def test_cmake_install_gives_a_working_program(scratch):
    run("cmake", "--install", BUILD, "--prefix", scratch)
    assert run(scratch / "bin/relicfs", "-V").stdout.startswith("relicfs ")
    for path in ("lib/systemd/system/relicfs@.service", "share/man/man1/relicfs.1",
                 "share/applications/relicfs.desktop", "share/mime/packages/relicfs.xml"):
        assert (scratch / path).is_file()
