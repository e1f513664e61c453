package deeprepair.worker.hooks;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;

/**
 * Lets a run see a later time, so that results which depend on the date show. The real call is
 * still made, since a test may have mocked it, and what it gives is moved.
 */
public final class Clocks {
    /** It changes the year, the month, the day of the week and each smaller unit. */
    private static final Duration SHIFT = Duration.ofDays(400).plusMillis(47_231_123);

    private static final String READERS =
                    "java/lang/System\\.currentTimeMillis\\(.*"
                            + "|java/util/(Gregorian)?Calendar\\.getInstance\\(.*"
                            + "|java/util/GregorianCalendar\\.<init>\\((L[^;]*;)*\\)V"
                            + "|(java/util/Date|org/joda/time/\\w*Date\\w*)\\.<init>\\(\\)V"
                            + "|java/time/Clock\\.(system\\w*|tick\\w+)\\(.*"
                            + "|(?<owner>[^.]*)\\.now\\((L[^;]*Zone[^;]*;)?\\)L\\k<owner>;";

    private static volatile boolean isShifted;

    private Clocks() {}

    public static void setShifted(boolean shifts) {
        isShifted = shifts;
    }

    /** Whether this static method or constructor, named as in class files, reads the clock. */
    public static boolean isRead(String owner, String name, String descriptor) {
        boolean mayBe =
                name.equals("now")
                        || name.equals("currentTimeMillis")
                        || owner.contains("Date")
                        || owner.endsWith("Calendar")
                        || owner.endsWith("Clock");
        return mayBe && (owner + "." + name + descriptor).matches(READERS);
    }

    public static long shift(long millis) {
        return isShifted ? millis + SHIFT.toMillis() : millis;
    }

    /** Of what such a member gave, or of a method reference to one. */
    public static Object shift(Object time) {
        if (!isShifted || time == null) {
            return time;
        }
        if (time instanceof Long) {
            return shift(((Long) time).longValue());
        }
        if (time instanceof Date) {
            ((Date) time).setTime(shift(((Date) time).getTime()));
            return time;
        }
        if (time instanceof Calendar) {
            ((Calendar) time).setTimeInMillis(shift(((Calendar) time).getTimeInMillis()));
            return time;
        }
        if (time instanceof Clock) {
            return Clock.offset((Clock) time, SHIFT);
        }
        if (time instanceof MonthDay) {
            return MonthDay.from(LocalDateTime.now().plus(SHIFT));
        }
        return time instanceof Temporal ? shiftTemporal((Temporal) time) : shiftOther(time);
    }

    private static Temporal shiftTemporal(Temporal time) {
        for (ChronoUnit unit : ChronoUnit.values()) {
            if (unit != ChronoUnit.NANOS && time.isSupported(unit)) {
                return time.plus(SHIFT.toNanos() / unit.getDuration().toNanos(), unit);
            }
        }
        return time;
    }

    /** A type of the project's own has its time from a shifted call already. */
    private static Object shiftOther(Object time) {
        Class<?> type = time.getClass();
        if (type.isSynthetic()) {
            return Proxy.newProxyInstance(
                    type.getClassLoader(),
                    type.getInterfaces(),
                    (proxy, method, arguments) -> {
                        method.setAccessible(true);
                        return shift(method.invoke(time, arguments));
                    });
        }
        try {
            for (Method method : type.getMethods()) {
                if (method.getName().equals("plusDays")
                        && method.getReturnType() == type
                        && !(type.getClassLoader() instanceof Monitor.Owner)) {
                    return method.invoke(time, (int) SHIFT.toDays());
                }
            }
        } catch (ReflectiveOperationException | IllegalArgumentException unfit) {
            // It is no time that we know how to move.
        }
        return time;
    }
}
