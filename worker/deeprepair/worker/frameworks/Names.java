package deeprepair.worker.frameworks;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names of the form {@code Class::method}. */
final class Names {
    /** A parameter's identity hash in a test's name differs from run to run. */
    private static final Pattern IDENTITY = Pattern.compile("(@|/0x|\\$\\$Lambda\\$)[0-9a-f]+");

    /** How JUnit 3 and 4 show a test. */
    private static final Pattern SHOWN = Pattern.compile("(.*)\\(([^(]*)\\)", Pattern.DOTALL);

    private Names() {}

    static String ofShown(String shown) {
        Matcher parts = SHOWN.matcher(shown);
        String name = parts.matches() ? parts.group(2) + "::" + parts.group(1) : shown;
        return name.indexOf('[') < 0 ? name : IDENTITY.matcher(name).replaceAll("$1");
    }

    /** The name of a test, or of a group of tests, in a class or in another group. */
    static String within(String outer, String shown) {
        String own = IDENTITY.matcher(shown).replaceAll("$1");
        return outer.contains("::") ? outer + "[" + own + "]" : outer + "::" + own;
    }

    /** The whole name if it has no class. */
    static String method(String name) {
        int mark = name.indexOf("::");
        return mark < 0 ? name : name.substring(mark + 2);
    }
}
