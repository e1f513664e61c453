/** The fault gives wrong results in nested loops, whose largest test is long. */
public class Primes {
    static int countUpTo(int limit) {
        boolean[] crossed = new boolean[limit + 1];
        int count = 0;
        for (int number = 2; number <= limit; number++) {
            if (!crossed[number]) {
                count++;
                for (int multiple = number + number; multiple < limit; multiple += number) {
                    crossed[multiple] = true;
                }
            }
        }
        return count;
    }
}
