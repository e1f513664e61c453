package deeprepair.worker.run;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;

/** The JVM-wide settings that tests and candidates are known to change. */
final class JvmSettings {
    private final TimeZone zone = TimeZone.getDefault(); // first, as it sets a property
    private final Properties properties = (Properties) System.getProperties().clone();
    private final Locale locale = Locale.getDefault();
    private final Locale displayLocale = Locale.getDefault(Locale.Category.DISPLAY);
    private final Locale formatLocale = Locale.getDefault(Locale.Category.FORMAT);
    private final PrintStream silence = new Silence();

    /** Puts them back, with standard streams that lead nowhere. */
    void restore() {
        if (!properties.equals(System.getProperties())) {
            System.setProperties((Properties) properties.clone());
        }
        Locale.setDefault(locale);
        Locale.setDefault(Locale.Category.DISPLAY, displayLocale);
        Locale.setDefault(Locale.Category.FORMAT, formatLocale);
        TimeZone.setDefault(zone);
        Thread.setDefaultUncaughtExceptionHandler(null);
        System.setIn(new ByteArrayInputStream(new byte[0]));
        System.setOut(silence);
        System.setErr(silence);
    }

    private static final class NullOutput extends OutputStream {
        @Override
        public void write(int value) {}

        @Override
        public void write(byte[] bytes, int start, int size) {}
    }

    /** Drops text before it is encoded, so a flood of it costs little. */
    private static final class Silence extends PrintStream {
        Silence() {
            super(new NullOutput());
        }

        @Override
        public void print(String text) {}

        @Override
        public void println(String text) {}

        @Override
        public void close() {}
    }
}
