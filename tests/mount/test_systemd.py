"""The units and mount(8). No systemd runs here, so the units' commands are run as it would."""

import os
import re
import shlex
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


@pytest.mark.parametrize("kind", ["system", "user"])
def test_the_units_commands_start_notify_and_recover(kind, odd_source, scratch, fuse, root):
    unit, point = settings_of(kind), scratch / "a view"
    variables = dict([unit["Environment"].split("=")], SOURCE=str(odd_source), MOUNTPOINT=str(point))
    environment = ON_PATH | variables | {"NOTIFY_SOCKET": str(scratch / "notify")}
    wrapper = ["setpriv", "--no-new-privs"] if "NoNewPrivileges" in unit else []

    def command(key):
        words = shlex.split(unit[key].lstrip("-"))
        return wrapper + [variables[word[2:-1]] if word.startswith("${") else
                          word.replace("$$", "$") for word in words]

    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager:
        manager.bind(environment["NOTIFY_SOCKET"])
        manager.settimeout(20)
        for crash in True, False:
            run(*command("ExecStartPre"), env=environment)
            daemon = subprocess.Popen(command("ExecStart"), env=environment)
            try:
                assert manager.recv(100) == b"READY=1"
                run(*command("ExecStopPost"), env=environment)  # must spare a live mount
                assert (point / "memo/page-001.txt").read_text() == "Dear all\n"
                (daemon.kill if crash else daemon.terminate)()
                assert daemon.wait(20) == (-9 if crash else 0)
            finally:
                daemon.kill()
            run(*command("ExecStopPost"), env=environment)
            assert mount_entry(point) is None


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
    for path in "lib/systemd/system/relicfs@.service", "share/man/man1/relicfs.1":
        assert (scratch / path).is_file()
