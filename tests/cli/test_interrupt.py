import os
import signal
import subprocess
import sys
import threading

import pytest

pty = pytest.importorskip("pty", reason="Windows cannot send Ctrl-C to one process")

# `planaria check`, with its work replaced by some that never ends.
SCRIPT = """
import ctypes, hashlib, signal, sys, threading, time
from planaria.cli import check, main
from planaria.runtime.progress import progress
from planaria.io.output import open_output

def ready():
    print("ready", flush=True)

def solve():
    # Like a kernel or a solver, this frees the GIL and never looks for signals.
    hashlib.pbkdf2_hmac("sha512", b"", b"", 2**31 - 1)

def wait():
    ready()
    time.sleep(600)

def compiled():
    threading.Timer(0.05, ready).start()
    solve()

def swallowed():
    ctypes.CFUNCTYPE(None)(wait)()
    time.sleep(600)

def wrapped():
    try:
        wait()
    except KeyboardInterrupt as error:
        raise SystemError from error

def threaded():
    threading.Thread(target=solve).start()
    wait()

def barred():
    with progress("Working", 2) as advance:
        time.sleep(1)
        advance()
        compiled()

def certify(graph):
    with open_output("old.json") as stream:
        stream.write(b"new")
        globals()[sys.argv[1]]()

check.certify = certify
signal.signal(signal.SIGINT, signal.default_int_handler)
main(["check", "edge.txt"])
"""


def interrupt(folder, work, stderr):
    (folder / "edge.txt").write_text("a b\n")
    (folder / "old.json").write_text("old")
    command = [sys.executable, "-c", SCRIPT, work]
    options = {"cwd": folder, "env": os.environ | {"TERM": "xterm"}, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, stderr=stderr, **options) as process:
        try:
            assert process.stdout.readline() == b"ready\n"
            process.send_signal(signal.SIGINT)
            _, said = process.communicate(timeout=30)
        finally:
            process.kill()
    assert process.returncode == 130
    assert sorted(path.name for path in folder.iterdir()) == ["edge.txt", "old.json"]
    assert (folder / "old.json").read_text() == "old"
    return said


@pytest.mark.large
@pytest.mark.parametrize("work", ["wait", "compiled", "swallowed", "wrapped", "threaded"])
def test_ctrl_c_ends_any_work_quietly_and_spoils_nothing(tmp_path, work):
    assert interrupt(tmp_path, work, subprocess.PIPE) == b""


@pytest.mark.large
def test_ctrl_c_gives_the_cursor_back(tmp_path):
    screen, terminal = pty.openpty()
    interrupt(tmp_path, "barred", terminal)
    shown = b""
    os.write(terminal, b"$")
    while not shown.endswith(b"$"):
        shown += os.read(screen, 1 << 16)
    os.close(screen)
    os.close(terminal)
    hide, show = b"\x1b[?25l", b"\x1b[?25h"
    assert 0 <= shown.rfind(hide) < shown.rfind(show)


def test_the_command_leaves_signals_as_it_found_them(run):
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    threads = set(threading.enumerate())
    assert run("--version")[0] == 0
    assert signal.signal(signal.SIGINT, earlier) is signal.default_int_handler
    assert signal.set_wakeup_fd(-1) == -1
    assert set(threading.enumerate()) <= threads
