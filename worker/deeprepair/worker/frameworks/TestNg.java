package deeprepair.worker.frameworks;

import deeprepair.worker.run.Framework;
import deeprepair.worker.run.Listener;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.testng.ITestNGListener;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlInclude;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/** TestNG 6 and 7. All the invocations of a method have one key. */
public final class TestNg implements Framework {
    private static final String TEST = "org.testng.annotations.Test";
    private static final String FACTORY = "org.testng.annotations.Factory";

    public TestNg() {}

    @Override
    public void run(Class<?> type, Listener listener) {
        if (!Annotations.has(type, TEST)
                && !Annotations.onAnyMethod(type, TEST)
                && !Annotations.onAnyMethod(type, FACTORY)) {
            return;
        }
        XmlClass tests = new XmlClass(type, false);
        for (String key : listener.selected()) {
            tests.getIncludedMethods().add(new XmlInclude(key.substring(key.indexOf("::") + 2)));
        }
        for (Method method : type.getMethods()) {
            if (listener.selected().isEmpty()
                    && !listener.wants(type.getName() + "::" + method.getName())) {
                tests.getExcludedMethods().add(method.getName());
            }
        }
        XmlSuite suite = new XmlSuite();
        XmlTest test = new XmlTest(suite);
        test.setName(type.getName());
        test.setXmlClasses(new ArrayList<>(List.of(tests)));
        listener.includedTags().forEach(test::addIncludedGroup);
        listener.excludedTags().forEach(test::addExcludedGroup);
        TestNG engine = new TestNG(false);
        engine.setVerbose(0);
        engine.setXmlSuites(new ArrayList<>(List.of(suite)));
        ITestNGListener events = new Events(listener);
        engine.addListener(events);
        engine.run();
    }

    private static final class Events extends TestListenerAdapter {
        private final Listener listener;

        Events(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void onTestStart(ITestResult test) {
            String key = test.getTestClass().getName() + "::" + test.getMethod().getMethodName();
            listener.started(key, key);
        }

        @Override
        public void onTestSuccess(ITestResult test) {
            listener.ended(null, false);
        }

        @Override
        public void onTestFailedButWithinSuccessPercentage(ITestResult test) {
            listener.ended(null, false);
        }

        @Override
        public void onTestFailure(ITestResult test) {
            listener.ended(failureOf(test), false);
        }

        @Override
        public void onTestSkipped(ITestResult test) {
            onTestStart(test); // TestNG does not always announce a test that it skips
            listener.ended(null, true);
        }

        @Override
        public void onConfigurationFailure(ITestResult configuration) {
            listener.classFailed(failureOf(configuration));
        }

        private static Throwable failureOf(ITestResult result) {
            return result.getThrowable() == null ? new AssertionError() : result.getThrowable();
        }
    }
}
