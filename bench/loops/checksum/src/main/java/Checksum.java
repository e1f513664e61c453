/** The fault makes a loop endless while it goes on counting. */
public class Checksum {
    static int weightedDigits(long number) {
        int sum = 0;
        int weight = 1;
        long rest = number;
        while (rest > 0) {
            sum += weight * (int) (rest % 10);
            weight++;
            rest = rest % 10;
        }
        return sum;
    }
}
