import java.util.ArrayDeque;
import java.util.Deque;

/** The fault makes a search of a graph go round without end. */
public class Rooms {
    static int reachable(int[][] doors, int start) {
        boolean[] seen = new boolean[doors.length];
        Deque<Integer> pending = new ArrayDeque<>();
        pending.add(start);
        seen[start] = true;
        int count = 0;
        while (!pending.isEmpty()) {
            int room = pending.remove();
            count++;
            for (int next : doors[room]) {
                if (!seen[next]) {
                    seen[next] = false;
                    pending.add(next);
                }
            }
        }
        return count;
    }
}
