/** The fault gives wrong results. Many edits make a loop append without end. */
public class Numerals {
    private static final int[] VALUES = {1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1};
    private static final String[] SIGNS = {
        "M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"
    };

    static String roman(int number) {
        String text = "";
        int rest = number;
        for (int i = 0; i < VALUES.length; i++) {
            while (rest > VALUES[i]) {
                text = text + SIGNS[i];
                rest -= VALUES[i];
            }
        }
        return text;
    }
}
