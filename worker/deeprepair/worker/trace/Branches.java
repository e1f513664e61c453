package deeprepair.worker.trace;

import deeprepair.worker.wire.Reply;

/**
 * What the comparisons in edited classes meet during one input. A <i>feature</i> is a comparison
 * with its outcome, or in an edited method with the distance of its operands, and roughly how often
 * that came. A site's lowest bit says whether its method is edited.
 */
public final class Branches {
    /** The kind of a feature is in its two highest bits: see src/inputs/input_run.h. */
    private static final int INDEX_BITS = 14;

    private static final int OF_EDITED = 0;
    private static final int DISTANCE = 1;
    private static final int OF_OTHER = 2;
    private static final int MOST_FEATURES = 1024;
    private static final int MOST_OPERANDS = 24;
    private static final int MOST_OF_OTHERS = 8;
    private static final int MOST_CHARS = 80;

    private static final byte[] COUNTS = new byte[4 << INDEX_BITS];
    private static final int[] TOUCHED = new int[MOST_FEATURES];
    private static final Object[] OPERANDS = new Object[2 * MOST_OPERANDS];

    // Other threads may race on these, which only costs features.
    private static int touched;
    private static int operands;

    private Branches() {}

    /** True the first time. */
    private static boolean hit(int kind, int site, int outcome) {
        int index = kind << INDEX_BITS | (site * 131 + outcome) * 0x9E3779B1 >>> 32 - INDEX_BITS;
        int count = COUNTS[index];
        int next = touched;
        if (count == 0 && next < MOST_FEATURES) {
            TOUCHED[next] = index;
            touched = next + 1;
        } else if (count == 0 || count == Byte.MAX_VALUE) {
            return false;
        }
        COUNTS[index]++;
        return count == 0;
    }

    private static boolean isEdited(int site) {
        return (site & 1) != 0;
    }

    public static void outcome(int outcome, int site) {
        hit(isEdited(site) ? OF_EDITED : OF_OTHER, site, outcome);
    }

    /** Whether the operands are worth noting. */
    private static boolean hitComparison(int site, int order, int distance) {
        if (!isEdited(site)) {
            return hit(OF_OTHER, site, order) && operands < MOST_OF_OTHERS;
        }
        hit(OF_EDITED, site, order);
        return hit(DISTANCE, site, order * (distance + 1));
    }

    private static void note(Object a, Object b) {
        int next = operands;
        if (next < MOST_OPERANDS) {
            OPERANDS[2 * next] = a;
            OPERANDS[2 * next + 1] = b;
            operands = next + 1;
        }
    }

    public static void compare(int a, int b, int site) {
        compare((long) a, b, site);
    }

    /** These three give what the instruction that they replace would. */
    public static int compare(long a, long b, int site) {
        int order = Long.compare(a, b);
        int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.abs(a - b));
        if (hitComparison(site, order, bits < 8 ? bits : 6 + bits / 4)) {
            note(a, b);
        }
        return order;
    }

    public static int compare(double a, double b, int ifNaN, int site) {
        boolean isNaN = Double.isNaN(a - b) && a != b;
        int order = isNaN ? 2 : a < b ? -1 : a > b ? 1 : 0;
        int distance = Math.max(Math.min(Math.getExponent(a - b) / 6 + 8, 16), 0);
        if (hitComparison(site, order, distance)) {
            note(a, b);
        }
        return isNaN ? ifNaN : order;
    }

    public static int compare(float a, float b, int ifNaN, int site) {
        return compare((double) a, b, ifNaN, site);
    }

    public static void compare(Object a, Object b, int site) {
        outcome(a == b ? 1 : 0, site);
    }

    /** A constant, or the receiver and the argument of a method of String. */
    public static void meet(Object a, Object b, int site) {
        if (hit(DISTANCE, site, 0) && isShortLiteral(a) && isShortLiteral(b)) {
            note(a, b);
        }
    }

    private static boolean isShortLiteral(Object value) {
        return value instanceof String
                ? ((String) value).length() <= MOST_CHARS
                : Values.kindOf(value) != Values.Kind.RESULT;
    }

    static void clear() {
        for (int i = touched - 1; i >= 0; i--) {
            COUNTS[TOUCHED[i]] = 0;
        }
        touched = 0;
        operands = 0;
    }

    /** The features, and then the pairs of operands. */
    static Reply describe() {
        int features = touched;
        int pairs = operands;
        Reply reply = new Reply().number(features);
        for (int i = 0; i < features; i++) {
            int count = COUNTS[TOUCHED[i]];
            reply.number(TOUCHED[i] << 2 | (count > 8 ? 3 : Math.max(Math.min(count, 3) - 1, 0)));
        }
        reply.number(2 * pairs);
        for (int i = 0; i < 2 * pairs; i++) {
            Values.write(OPERANDS[i], reply);
        }
        return reply;
    }
}
