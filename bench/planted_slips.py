#!/usr/bin/env python3
"""Plants slips in a project as uncommitted work, and sees what deeprepair makes of them.

Usage: bench/planted_slips.py DEEPREPAIR DIR COUNT [--since=REV] [FLAGS OF SERVE]

DIR is a git repository whose tests pass, and is copied. A slip changes one token or drops one call.
It plants COUNT that a test notices, and tells whether the first patch of `repair` undoes each.
With --since it plants them as near as it can to the lines that have changed since REV, takes
those that no test notices, and prints the differences that `check` shows.
"""

import random
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

from mcp_client import Server

SLIPS = [(" < ", " <= "), (" <= ", " < "), (" > ", " >= "), (" >= ", " > "), (" == ", " != "),
         (" != ", " == "), (" && ", " || "), (r" \|\| ", " && "), (r" \+ ", " - "), (" - ", " + "),
         (r" \* ", " / "), (r"\btrue\b", "false"), (r"\bfalse\b", "true"), (r"\b0\b", "1"),
         (r"\b1\b", "2"), (r"!(?=\w)", ""), (r"\((\w+), (\w+)\)(?=[;)])", r"(\2, \1)"),
         (r'"(\w[^"\\]*)\w"', r'"\1"'), (r"^\s*(this\.)?\w+(\.\w+\(.*\)| = .*);", "")]


def changed_lines(project: Path, since: str) -> set[tuple[Path, int]]:
    diff = subprocess.check_output(["git", "diff", "--relative", "-U0", since], cwd=project)
    lines: set[tuple[Path, int]] = set()
    for name, start, count in re.findall(r"(?m)^\+\+\+ b/(.*)|^@@ \S+ \+(\d+),?(\d*)",
                                         diff.decode("latin-1")):
        if name:
            path = project / name
        else:
            lines.update((path, int(start) - 1 + i) for i in range(int(count or 1)))
    return lines


def plant_each(project: Path, since: str) -> Iterator[tuple[Path, bytes, str]]:
    """Yields the file, its bytes without the slip, and a description, while the slip is in it."""
    changed = changed_lines(project, since) if since else set()
    files = {path for path, _ in changed}
    slips = [(path, number, old, new)
             for path in sorted(project.glob("**/src/main/**/*.java"))
             for number, line in enumerate(path.read_bytes().decode("latin-1").split("\n"))
             if not line.lstrip().startswith(("*", "/", "@")) and (not since or path in files)
             for old, new in SLIPS if re.search(old, line.split("//")[0])]
    random.Random(1).shuffle(slips)
    slips.sort(key=lambda slip: min((abs(number - slip[1]) for path, number in changed
                                     if path == slip[0]), default=0))
    for path, number, old, new in slips:
        original = path.read_bytes()
        lines = original.decode("latin-1").split("\n")
        before, lines[number] = lines[number], re.sub(old, new, lines[number], count=1)
        path.write_bytes("\n".join(lines).encode("latin-1"))
        after = lines[number].strip()
        yield path, original, f"{path.name}:{number + 1} {before.strip()} => {after}"
        path.write_bytes(original)


def is_undone(path: Path, original: bytes, result: Any, project: Path, out: Path) -> bool:
    if not result.get("patches") or len(result["patches"][0]["files"]) != 1:
        return False
    patched = subprocess.run(["patch", "--silent", "--binary", "-o", "-", path,
                              out / result["patches"][0]["file"]], cwd=project, capture_output=True)
    return patched.stdout.split() == original.split()


def measure(server: Server, project: Path, out: Path, count: int, since: str) -> None:
    for path, original, description in plant_each(project, since):
        if server.call("run_tests").get("status") != ("passes" if since else "fails"):
            continue
        result = server.call("check", since=since) if since else server.call("repair")
        first = (result.get("patches") or [{}])[0]
        if since:
            print("SHOWN " if first.get("differences") else "MISSED", description)
        else:
            print("UNDONE" if is_undone(path, original, result, project, out) else "MISSED",
                  description, "::", [edit["code"] for edit in first.get("edits", [])])
        for each in first.get("differences", []) if since else []:
            print("      ", each["call"], each["before"], "and now", each["after"])
        print("      ", result.get("error") or result["warnings"] or result["seconds"], flush=True)
        count -= 1
        if count == 0:
            return


def main() -> None:
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    deeprepair, folder, count, *flags = sys.argv[1:]
    since = flags.pop(0).split("=", 1)[1] if flags and flags[0].startswith("--since=") else ""
    with tempfile.TemporaryDirectory() as scratch:
        project = Path(shutil.copytree(folder, Path(scratch, "project"), symlinks=True))
        server = Server(deeprepair, project, Path(scratch, "out"), flags)
        if server.call("run_tests").get("status") != "passes":
            sys.exit("the tests do not pass without a slip")
        measure(server, project, Path(scratch, "out"), int(count), since)
        server.close()


if __name__ == "__main__":
    main()
