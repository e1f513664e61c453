package deeprepair.worker.hooks;

import java.util.ArrayList;
import java.util.List;

/** When each statement runs in one test. The time counts statements, from 1. */
public final class Timeline {
    /** The Visit of src/java/running/visits.h. */
    public static final class Visit {
        public long first;
        public long last;
        public int statement;
        public int depth;
        public int testLine;

        Visit() {}
    }

    private final String testMethod;
    private final Visit[] visits;
    private long time;

    Timeline(String testMethod, int statements) {
        this.testMethod = testMethod;
        visits = new Visit[statements];
    }

    /** Threads may lose each other's times, which only blurs a hint. */
    void note(int statement) {
        Visit visit = visits[statement];
        if (visit == null) {
            visit = visits[statement] = firstVisit(statement);
        }
        visit.last = ++time;
    }

    private Visit firstVisit(int statement) {
        Visit visit = new Visit();
        visit.statement = statement;
        visit.first = time + 1;
        StackTraceElement[] frames = new Throwable().getStackTrace();
        visit.depth = frames.length;
        for (StackTraceElement frame : frames) {
            if (frame.getMethodName().equals(testMethod)) {
                visit.testLine = Math.max(frame.getLineNumber(), 0);
            }
        }
        return visit;
    }

    /** In the order of the statements. */
    public List<Visit> visits() {
        List<Visit> found = new ArrayList<>();
        for (Visit visit : visits) {
            if (visit != null) {
                found.add(visit);
            }
        }
        return found;
    }
}
