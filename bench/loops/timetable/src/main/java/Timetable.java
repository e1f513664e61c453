/** The fault makes a binary search endless. */
public class Timetable {
    private static final int[] DEPARTURES = {360, 420, 480, 600, 720, 900, 1080, 1320};

    static int missedBy(int minute) {
        int low = 0;
        int high = DEPARTURES.length;
        while (low < high) {
            int middle = (low + high) / 2;
            if (DEPARTURES[middle] < minute) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
