/** The fault makes a recursion overflow the stack. */
public class Totals {
    static long of(int... amounts) {
        return between(amounts, 0, amounts.length);
    }

    private static long between(int[] amounts, int from, int to) {
        if (to - from == 0) {
            return 0;
        }
        if (to - from == 1) {
            return amounts[from];
        }
        int middle = (to - from) / 2;
        return between(amounts, from, middle) + between(amounts, middle, to);
    }
}
