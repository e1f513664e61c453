"""Drives `deeprepair serve` in the current folder, the case `history`, with the official client.

Usage: serve_client.py SCENARIO PROGRAM CACHE
"""
import os
import sys
from pathlib import Path

import anyio
from mcp import Client, StdioServerParameters

CART = Path("src/main/java/shop/Cart.java")
GATE = Path("src/main/java/shop/Gate.java")
TESTS = Path("src/test/java/shop")
FEE_DIFF = """--- a/src/main/java/shop/Gate.java
+++ b/src/main/java/shop/Gate.java
@@ -9 +9 @@
-        return size * 3 + 11;
+        return member ? 0 : size * 3 + 11;
"""


def edit(path, old, new):
    assert old in path.read_text(), old
    path.write_text(path.read_text().replace(old, new))


def add_test(name, body):
    (TESTS / f"{name}.java").write_text(
        f"package shop;\npublic class {name} {{\n"
        f"@org.junit.Test public void runs() throws Exception {{ {body} }}\n}}\n")


def connect(*flags, **options):
    environment = dict(os.environ, XDG_CACHE_HOME=sys.argv[3])
    server = StdioServerParameters(command=sys.argv[2], args=["serve", *flags], env=environment)
    return Client(server, **options)


async def call(client, tool, **arguments):
    result = await client.call_tool(tool, arguments)
    print(tool, arguments, result.content[0].text, sep="\n")
    assert result.is_error == ("error" in result.structured_content)
    return result.structured_content, result.content[0].text


async def run_tests(client, status, ran):
    data, text = await call(client, "run_tests")
    assert (data["status"], data["ran"]) == (status, ran), data
    return text


async def use_test_loop(client):
    data, _ = await call(client, "run_tests")
    total = data["ran"]
    await run_tests(client, "passes", 0)
    edit(CART, "return 4;", "return 5;")
    assert "it expects 4, and gets 5" in await run_tests(client, "fails", total - 1)
    edit(CART, "return 5;", "return five;")
    data, text = await call(client, "run_tests")
    assert "error" in data and "Cart.java:10" in text
    edit(CART, "return five;", "return 4;")
    await run_tests(client, "passes", total - 1)
    Path("mood.txt").write_text("bad")
    await run_tests(client, "fails", total)
    Path("mood.txt").write_text("good")
    await run_tests(client, "passes", total)


async def tools():
    Path("mood.txt").write_text("good")
    add_test("MoodTest", 'org.junit.Assert.assertEquals(4, new java.io.File("mood.txt").length());')
    async with connect() as client, connect() as second:
        assert client.protocol_version == "2026-07-28"
        names = [tool.name for tool in (await client.list_tools()).tools]
        assert names == ["run_tests", "localize", "repair", "check"]
        await use_test_loop(client)
        assert "error" in (await call(client, "repair", out="elsewhere"))[0]
        assert "error" in (await call(client, "localize", top="five"))[0]
        edit(GATE, "+ 11", "+ 12")
        slipped = GATE.read_text()
        data, _ = await call(second, "localize", top=1)
        assert data["suspicious"][0]["line"] == data["change"]["breaking"][0]["line"] == 9
        _, text = await call(client, "repair")
        assert "+        return size * 3 + 11;" in text and GATE.read_text() == slipped
        edit(GATE, "+ 12", "+ 11")
        data, _ = await call(client, "check", diffs=[FEE_DIFF])
        assert data["patches"][0]["differences"][0]["after"] == "returns 0"
        edit(GATE, "size * 3", "3 * size")
        _, text = await call(client, "check")
        assert "No other difference was found" in text


async def long_calls():
    add_test("SlowTest", "Thread.sleep(2500);")
    messages = []

    async def note(progress, total, message):
        messages.append(progress)

    async with connect("--reply-within", "1s", mode="legacy") as client:
        assert client.protocol_version == "2025-11-25"
        data = (await client.call_tool("run_tests", {}, progress_callback=note)).structured_content
        assert data["status"] == "running"
        handle = {"continue": data["continue"]}
        while data["status"] == "running":
            result = await client.call_tool("run_tests", handle, progress_callback=note)
            data = result.structured_content
        assert data["status"] == "passes"
        assert messages and messages == sorted(set(messages))
        assert "error" in (await call(client, "run_tests", **handle))[0]
    add_test("SlowTest", "Thread.sleep(3600000);")
    async with connect("--test-timeout", "2h") as client:
        with anyio.move_on_after(4) as scope:
            await client.call_tool("run_tests", {})
        assert scope.cancelled_caught
        add_test("SlowTest", "")
        assert (await call(client, "run_tests"))[0]["status"] == "passes"


anyio.run(globals()[sys.argv[1]])
