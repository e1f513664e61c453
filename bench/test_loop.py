#!/usr/bin/env python3
"""Times `run_tests` of a warm server after a one-line edit, against the project's own test command.

Usage: bench/test_loop.py DEEPREPAIR DIR SLIP 'TEST COMMAND' EDITS [FLAGS OF SERVE]

DIR is a git repository whose tests pass, and SLIP a diff that breaks one. In a copy of DIR, each
edit applies the slip or takes it back. The test command's time is the median of three edits, and
the server's that of all EDITS but the first four. Every 50 edits, it prints the memory.
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from mcp_client import Server
from time_to_patch import time_command

WARM_UP = 4


def edit(project: Path, slip: Path, number: int) -> None:
    subprocess.run(["patch", "--silent", "-p1", "-i", slip, *["-R"] * (number % 2)], cwd=project,
                   check=True)


def time_server(server: Server, project: Path, slip: Path, edits: int) -> float:
    server.call("run_tests")
    times = []
    for number in range(edits):
        edit(project, slip, number)
        start = time.monotonic()
        result = server.call("run_tests")
        times.append(time.monotonic() - start)
        if result.get("status") != ("passes" if number % 2 else "fails"):
            sys.exit(f"edit {number} gave {result}")
        if (number + 1) % 50 == 0:
            print(f"after {number + 1} edits, MB of the engine and its JVMs: {server.megabytes()}")
    print(f"{result['ran']} of {result['tests']['total']} tests ran; last {result['seconds']}")
    return statistics.median(times[WARM_UP:])


def main() -> None:
    if len(sys.argv) < 6:
        sys.exit(__doc__)
    deeprepair, folder, slip, tests, edits, *flags = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(shutil.copytree(folder, Path(scratch, "project"), symlinks=True))
        times = []
        for number in range(4):
            edit(project, Path(slip).resolve(), number)
            times.append(time_command(tests, project))
        own = statistics.median(times[1:])
        server = Server(deeprepair, project, Path(scratch, "out"), flags)
        served = time_server(server, project, Path(slip).resolve(), int(edits))
        server.close()
    print(f"test command {own:.2f} s, run_tests {served:.3f} s, ratio {served / own:.3f}")


if __name__ == "__main__":
    main()
