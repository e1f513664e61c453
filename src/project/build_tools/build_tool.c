#include "project/build_tools/build_tool.h"

#include <string.h>

#include "base/file.h"

bool build_tool_has_file(const BuildTool *tool, const char *folder, Arena *arena) {
    return path_first_existing(arena, folder, tool->build_files) != NULL;
}

const BuildTool *build_tool_find(const char *folder, Arena *arena) {
    static const BuildTool *const TOOLS[] = {&MAVEN, &GRADLE};
    const BuildTool *first = NULL;
    for (size_t i = 0; i < COUNT_OF(TOOLS); i++) {
        const BuildTool *tool = TOOLS[i];
        if (!build_tool_has_file(tool, folder, arena)) {
            continue;
        }
        if (file_exists(path_join(arena, folder, tool->wrapper)) ||
            process_find_program(arena, tool->program)) {
            return tool;
        }
        first = first ? first : tool;
    }
    return first;
}

const char *build_tool_find_inherited(const BuildTool *tool, const char *folder, Arena *arena) {
    if (!tool->inherited) {
        return NULL;
    }
    const char *path = path_join(arena, folder, tool->inherited);
    if (file_is_folder(path)) {
        return path;
    }
    const char *parent = path_parent(arena, folder);
    return strcmp(parent, folder) != 0 ? build_tool_find_inherited(tool, parent, arena) : NULL;
}

/* A module of Gradle needs no build file of its own. */
bool build_tool_is_output(const BuildTool *tool, const char *path, Arena *arena) {
    if (strcmp(path_name(path), tool->output) != 0) {
        return false;
    }
    const char *module = path_parent(arena, path);
    return file_is_folder(path) && !build_tool_has_file(tool, path, arena) &&
           (build_tool_has_file(tool, module, arena) ||
            file_is_folder(path_join(arena, module, "src/main")));
}

Text build_tool_excerpt(Text output, const char *opening, const char *closing) {
    const char *start = memmem(output.data, output.size, opening, strlen(opening));
    if (!start) {
        return text_of("");
    }
    Text rest = text_slice(output, (size_t)(start - output.data) + strlen(opening), output.size);
    const char *end = memmem(rest.data, rest.size, closing, strlen(closing));
    return text_trim(text_slice(rest, 0, end ? (size_t)(end - rest.data) : rest.size));
}
