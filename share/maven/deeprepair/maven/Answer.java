package deeprepair.maven;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What is known of the build. The format is stated in src/project/build_tools/tool_answer.h. */
final class Answer {
    /** By their output folders. */
    final Map<Path, SourceSet> sets = new LinkedHashMap<>();

    final List<Map<String, Object>> suites = new ArrayList<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final Set<String> leftOut = new LinkedHashSet<>();
    String downloads = "";

    void write(Path file) throws IOException {
        Map<String, Object> answer = new LinkedHashMap<>();
        answer.put(
                "sets",
                sets.values().stream().map(SourceSet::describe).collect(Collectors.toList()));
        answer.put("suites", suites);
        answer.put("warnings", warnings);
        answer.put("left_out", leftOut);
        answer.put("may_change", ChangingArtifacts.areUsed);
        answer.put("downloads", downloads);
        Files.write(file, Json.of(answer).getBytes(StandardCharsets.UTF_8));
    }
}
