package deeprepair.worker;

import deeprepair.worker.wire.Channel;
import deeprepair.worker.wire.Reply;
import deeprepair.worker.wire.Request;
import deeprepair.worker.wire.Service;

import java.io.IOException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Matches a build's regular expressions, for src/project/suites/regex_matcher.c. */
final class MatchService implements Service {
    private static final int MALFORMED = 2;

    private final Channel channel;

    MatchService(Channel channel) {
        this.channel = channel;
    }

    @Override
    public void handle(Request request) throws IOException {
        try {
            channel.send(new Reply().flag(Pattern.matches(request.text(), request.text())));
        } catch (PatternSyntaxException malformed) {
            channel.send(new Reply().number(MALFORMED));
        }
    }
}
