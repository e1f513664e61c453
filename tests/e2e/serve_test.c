/* The MCP server, through the official client and through raw messages. */
#include <string.h>

#include "e2e/harness.h"
#include "e2e/repository.h"
#include "support/tools.h"

#define MODERN                                                                                     \
    "\"_meta\":{\"io.modelcontextprotocol/"                                                        \
    "protocolVersion\":\"2026-07-28\",\"io.modelcontextprotocol/clientCapabilities\":{}}"

static void drive(const char *scenario) {
    const char *client = SOURCE_ROOT "/tests/e2e/serve_client.py";
    const char *python = tools_mcp_python();
    Scratch scratch = open_shop();
    assert_status(RUN_PROGRAM(&scratch, python, client, scenario, DEEPREPAIR,
                              scratch_path(&scratch, "cache")),
                  0);
    assert_false(scratch_has(&scratch, "project/.deeprepair"));
    scratch_close(&scratch);
}

TEST(the_official_client_uses_each_tool_between_edits) {
    drive("tools");
}

TEST(after_the_older_handshake_a_long_call_is_continued_or_cancelled) {
    drive("long_calls");
}

TEST(a_malformed_request_gets_an_error_and_the_server_goes_on) {
    static const char *const exchanges[][2] = {
        {"{\"jsonrpc\":", "-32700"},
        {"\"\xFF\"", "-32700"},
        {"[]", "-32600"},
        {"{\"id\":1,\"method\":\"ping\"}", "-32600"},
        {"{\"jsonrpc\":\"2.0\",\"id\":null,\"method\":\"ping\"}", "-32600"},
        {"{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/list\"}", "-32602"},
        {"{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/"
         "list\",\"params\":{\"_meta\":{\"io.modelcontextprotocol/"
         "protocolVersion\":\"1900-01-01\"}}}",
         "-32022"},
        {"{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"prompts/list\",\"params\":{" MODERN "}}",
         "-32601"},
        {"{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/"
         "call\",\"params\":{\"name\":\"apply\"," MODERN "}}",
         "-32602"},
        {"{\"jsonrpc\":\"2.0\",\"method\":\"notifications/"
         "cancelled\"}\r\n\n{\"jsonrpc\":\"2.0\",\"id\":\"a\",\"method\":\"tools/"
         "list\",\"params\":{" MODERN "}}",
         ""},
    };
    Scratch scratch = open_shop();
    Buffer *input = arena_buffer(&scratch.arena);
    for (size_t i = 0; i < COUNT_OF(exchanges); i++) {
        buffer_format(input, "%s\n", exchanges[i][0]);
    }
    scratch_write(&scratch, "input", input->data);
    Run run = RUN_PROGRAM(
        &scratch, "sh", "-c",
        "(head -c 40000000 /dev/zero; echo; cat ../input) | \"$0\" serve --out ../out", DEEPREPAIR);
    assert_status(run, 0);
    Text rest = text_of(run.out);
    Text line;
    assert_true(text_split(&rest, '\n', &line) && text_contains(line, "longer than 32 MB"));
    for (size_t i = 0; i < COUNT_OF(exchanges); i++) {
        assert_true(text_split(&rest, '\n', &line));
        assert_string_equal(json_at(&scratch, arena_string(&scratch.arena, line), "error.code"),
                            exchanges[i][1]);
    }
    assert_string_equal(json_at(&scratch, arena_string(&scratch.arena, line), "result.tools.#"),
                        "4");
    assert_int_equal(rest.size, 0);
    scratch_close(&scratch);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_official_client_uses_each_tool_between_edits),
        cmocka_unit_test(after_the_older_handshake_a_long_call_is_continued_or_cancelled),
        cmocka_unit_test(a_malformed_request_gets_an_error_and_the_server_goes_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
