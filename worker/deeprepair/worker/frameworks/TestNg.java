package deeprepair.worker.frameworks;

import deeprepair.worker.run.Framework;
import deeprepair.worker.run.Listener;

import org.testng.ITestNGListener;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlInclude;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

import java.util.ArrayList;
import java.util.Arrays;

/** TestNG 6 and 7. All the invocations of a method have one key. */
public final class TestNg implements Framework {
    private static final String TEST = "org.testng.annotations.Test";
    private static final String FACTORY = "org.testng.annotations.Factory";

    public TestNg() {}

    @Override
    public void run(Class<?> type, Listener listener) throws ReflectiveOperationException {
        if (!Annotations.isAnywhere(type, TEST) && !Annotations.isAnywhere(type, FACTORY)) {
            return;
        }
        XmlClass tests = new XmlClass(type, false);
        TestNgMethods methods = new TestNgMethods(type, listener);
        // TestNG tries each name on each method, so the shorter list is much quicker. The tests
        // that a factory makes are on neither.
        if (methods.needed.isEmpty()
                || methods.needed.size() >= methods.unneeded.size()
                || Annotations.isAnywhere(type, FACTORY)) {
            tests.getExcludedMethods().addAll(methods.unneeded);
        } else {
            methods.needed.forEach(name -> tests.getIncludedMethods().add(new XmlInclude(name)));
        }
        XmlSuite suite = new XmlSuite();
        XmlTest test = new XmlTest(suite);
        test.setName(type.getName());
        test.setXmlClasses(new ArrayList<>(Arrays.asList(tests)));
        listener.includedTags().forEach(test::addIncludedGroup);
        listener.excludedTags().forEach(test::addExcludedGroup);
        TestNG engine = new TestNG(false);
        engine.setVerbose(0);
        engine.setXmlSuites(new ArrayList<>(Arrays.asList(suite)));
        addListener(engine, new Events(listener));
        engine.run();
    }

    /** No one signature is in all versions. */
    private static void addListener(TestNG engine, ITestNGListener events)
            throws ReflectiveOperationException {
        try {
            engine.addListener(events);
        } catch (NoSuchMethodError older) {
            TestNG.class.getMethod("addListener", Object.class).invoke(engine, events);
        }
    }

    /** TestNG may run one method on several threads, and does not announce all that it ends. */
    private static final class Events extends TestListenerAdapter {
        private final EventForwarder forwarder;
        private String running;

        Events(Listener listener) {
            forwarder = new EventForwarder(listener, true);
        }

        @Override
        public synchronized void onTestStart(ITestResult test) {
            String key = test.getTestClass().getName() + "::" + test.getMethod().getMethodName();
            if (!key.equals(running)) {
                running = key;
                forwarder.begin(key, key);
            }
        }

        private synchronized void end(ITestResult test, Throwable failure, boolean skipped) {
            onTestStart(test);
            if (failure != null) {
                forwarder.fail(failure);
            } else if (skipped) {
                forwarder.skip(test.getThrowable());
            }
            forwarder.end();
            running = null;
        }

        @Override
        public void onTestSuccess(ITestResult test) {
            end(test, null, false);
        }

        @Override
        public void onTestFailedButWithinSuccessPercentage(ITestResult test) {
            end(test, null, false);
        }

        @Override
        public void onTestFailure(ITestResult test) {
            end(test, failureOf(test), false);
        }

        @Override
        public void onTestSkipped(ITestResult test) {
            end(test, null, true);
        }

        @Override
        public synchronized void onConfigurationFailure(ITestResult configuration) {
            forwarder.fail(failureOf(configuration));
        }

        private static Throwable failureOf(ITestResult result) {
            return result.getThrowable() == null ? new AssertionError() : result.getThrowable();
        }
    }
}
