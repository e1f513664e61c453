package deeprepair.worker.run;

/** Runs tests through one test framework, at whatever version the project has. */
public interface Framework {
    /** Runs the wanted tests of the class, if it has any of this framework's. */
    void run(Class<?> type, Listener listener) throws Exception;
}
