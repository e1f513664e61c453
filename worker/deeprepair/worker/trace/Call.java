package deeprepair.worker.trace;

import deeprepair.worker.hooks.Monitor;
import deeprepair.worker.wire.Reply;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One call in progress. It compares its receiver, arguments and statics before and after. */
final class Call {
    /** In the order of Ending in src/evidence/trace.h. */
    enum Ending {
        RETURNED,
        RETURNED_VALUE,
        THREW,
        HUNG
    }

    private static final int MOST_FIELDS = 40;

    final Recording.Kind kind;
    final String site;

    private final Object receiver;
    private final Object[] arguments;
    private final List<Field> fields = new ArrayList<>();
    private final long[] before;
    private final String text;
    private final long entriesBefore;

    Call(
            Recording.Kind kind,
            Object receiver,
            Object[] arguments,
            String name,
            String site,
            long entries) {
        this.kind = kind;
        this.site = site;
        this.receiver = receiver instanceof Class ? null : receiver;
        this.arguments = arguments;
        entriesBefore = entries;
        if (this.receiver != null) {
            fields.addAll(Fields.ofInstances(receiver.getClass()));
        }
        // Reading a static field initializes its class, which only a running method has done.
        if (kind == Recording.Kind.METHOD) {
            Class<?> type = this.receiver == null ? (Class<?>) receiver : receiver.getClass();
            fields.addAll(Fields.ofClass(type));
        }
        fields.subList(Math.min(fields.size(), MOST_FIELDS), fields.size()).clear();
        before = new long[fields.size() + arguments.length];
        Arrays.setAll(before, i -> ValueHash.of(valueAt(i)));
        text = name + "(" + ValueText.ofArguments(arguments) + ")";
    }

    private Object valueAt(int i) {
        return i < fields.size()
                ? Fields.read(fields.get(i), receiver)
                : arguments[i - fields.size()];
    }

    private String nameAt(int i) {
        return i < fields.size() ? fields.get(i).getName() : "argument " + (i - fields.size() + 1);
    }

    /** Fields that a patch adds, and has not yet set, do not count. */
    private long hashInputs() {
        long hash = 0;
        for (int i = 0; i < before.length; i++) {
            hash += ValueHash.ofNamed(nameAt(i), before[i]);
        }
        return hash;
    }

    /** {@code entries} counts the calls of edited methods so far. */
    Reply describe(Ending ending, Object result, long entries) {
        boolean threw = ending == Ending.THREW;
        Reply reply = new Reply().text(text).bigNumber(hashInputs()).flag(entries > entriesBefore);
        reply.number((threw && result instanceof Monitor.Halted ? Ending.HUNG : ending).ordinal());
        if (threw) {
            reply.text(result.getClass().getName()).bigNumber(ValueHash.of(result.getClass()));
        } else {
            boolean isList = kind == Recording.Kind.ASSERTION;
            reply.text(isList ? ValueText.ofArguments((Object[]) result) : ValueText.of(result));
            reply.bigNumber(ValueHash.of(result));
        }
        Reply changes = new Reply();
        int count = 0;
        for (int i = 0; i < before.length; i++) {
            Object value = valueAt(i);
            long hash = ValueHash.of(value);
            if (hash != before[i]) {
                changes.text(nameAt(i)).text(ValueText.of(value)).bigNumber(hash);
                count++;
            }
        }
        return reply.number(count).append(changes);
    }
}
