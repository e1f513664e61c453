#!/usr/bin/env python3
"""Measures how soon the fix of a slip is on the screen, against the project's own test command.

Usage: bench/time_to_patch.py DEEPREPAIR DIR SLIP 'TEST COMMAND' [FLAGS OF REPAIR]

DIR is a git repository whose tests pass, and SLIP a diff that breaks one. In a copy of DIR, it runs
`repair` once and applies the slip. Then it times the test command, the second `repair`, and one
with no output folder. Each time is the median of three. A `repair` counts until it shows a patch
that restores the slip's lines, and as infinite if it shows none.
"""

import math
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

ROUNDS = 3


def without_blanks(line: str) -> str:
    return "".join(line.split())


def time_command(command: str, project: Path) -> float:
    start = time.monotonic()
    subprocess.run(command, shell=True, cwd=project, capture_output=True, check=False)
    return time.monotonic() - start


def time_repair(command: list[str], project: Path, wanted: set[str]) -> float:
    start = time.monotonic()
    missing = set(wanted)
    with subprocess.Popen(command, cwd=project, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True) as repair:
        for line in repair.stdout or []:
            missing.discard(without_blanks(line))
            if not missing:
                seconds = time.monotonic() - start
                repair.send_signal(signal.SIGINT)
                repair.communicate()
                return seconds
    return math.inf


def median_of(measure: Callable[[], float]) -> float:
    return statistics.median(measure() for _ in range(ROUNDS))


def measure(project: Path, slip: Path, tests: str, repair: list[str]) -> None:
    wanted = {"+" + without_blanks(line[1:]) for line in slip.read_text().splitlines()
              if line.startswith("-") and not line.startswith("---")}
    out = project / ".deeprepair"
    green = project.parent / "green"
    time_command(tests, project)
    subprocess.run(repair, cwd=project, capture_output=True, check=False)
    subprocess.run(["cp", "-a", out, green], check=True)
    subprocess.run(["git", "apply", slip], cwd=project, check=True)

    def time_from(stored: Path | None) -> float:
        shutil.rmtree(out)
        if stored:
            subprocess.run(["cp", "-a", stored, out], check=True)
        return time_repair(repair, project, wanted)

    # The test command comes last, since its reports would tell `repair` which tests fail.
    warm = median_of(lambda: time_from(green))
    cold = median_of(lambda: time_from(None))
    own = median_of(lambda: time_command(tests, project))
    print(f"tests {own:.1f} s; warm {warm:.1f} s, {warm / own:.2f}; "
          f"cold {cold:.1f} s, {cold / own:.2f}")


def main() -> None:
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    program, folder, slip, tests, *flags = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(scratch) / Path(folder).resolve().name
        subprocess.run(["cp", "-a", Path(folder).resolve(), project], check=True)
        measure(project, Path(slip).resolve(), tests,
                [str(Path(program).resolve()), "repair", *flags])


if __name__ == "__main__":
    main()
