/** The fault gives wrong results. Many edits make the recursion endless, or far wider. */
public class Stamps {
    static int ways(int postage, int... values) {
        return waysFrom(postage, values, 0);
    }

    private static int waysFrom(int rest, int[] values, int first) {
        if (rest == 0) {
            return 1;
        }
        if (rest < 0 || first == values.length) {
            return 0;
        }
        return waysFrom(rest - values[first], values, first + 1)
                + waysFrom(rest, values, first + 1);
    }
}
