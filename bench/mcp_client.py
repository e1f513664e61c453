"""A small client of `deeprepair serve`, for the benchmarks."""

import json
import subprocess
from pathlib import Path
from typing import Any


class Server:
    def __init__(self, deeprepair: str, project: Path, out: Path, flags: list[str]) -> None:
        command = [deeprepair, "serve", str(project), f"--out={out}", "--reply-within=1h", *flags]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.request("initialize", {"protocolVersion": "2025-11-25"})

    def request(self, method: str, params: dict[str, Any]) -> Any:
        assert self.process.stdin and self.process.stdout
        message = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        self.process.stdin.write(json.dumps(message).encode() + b"\n")
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())["result"]

    def call(self, tool: str, **arguments: Any) -> Any:
        result = self.request("tools/call", {"name": tool, "arguments": arguments})
        return result["structuredContent"]

    def megabytes(self) -> tuple[int, int]:
        """The resident memory of the engine, and that of all processes below it."""
        rows = subprocess.check_output(["ps", "-e", "-o", "pid=,ppid=,rss="], text=True)
        table = [[int(field) for field in row.split()] for row in rows.splitlines()]
        sizes = [(pid, size) for pid, _, size in table if pid == self.process.pid]
        for known, _ in sizes:
            sizes.extend((pid, size) for pid, parent, size in table if parent == known)
        return sizes[0][1] >> 10, sum(size for _, size in sizes[1:]) >> 10

    def close(self) -> None:
        self.process.communicate()
