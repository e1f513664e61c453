package deeprepair.worker.frameworks;

import deeprepair.worker.run.Framework;
import deeprepair.worker.run.Listener;

import junit.extensions.TestDecorator;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;

/** Test cases and {@code suite()} methods, through the API that JUnit 3.8 and 4 share. */
public final class JUnit3 implements Framework {
    public JUnit3() {}

    @Override
    public void run(Class<?> type, Listener listener) throws Exception {
        boolean isSelected = !listener.selected().isEmpty();
        if (!isSelected && (Annotations.isJUnit4(type) || !listener.includedTags().isEmpty())) {
            return;
        }
        Result result = new Result(listener);
        Method suite = suiteMethod(type);
        String only = isSelected ? Names.method(listener.selected().iterator().next()) : "";
        if (suite != null) {
            try {
                Test tests = (Test) suite.invoke(null);
                filterAdapters(tests, listener);
                tests.run(result);
            } catch (InvocationTargetException failure) {
                listener.classFailed(failure.getCause());
            }
        } else if (listener.selected().size() == 1 && hasMethod(type, only)) {
            TestSuite.createTest(type, only).run(result);
        } else if (TestCase.class.isAssignableFrom(type) && hasTests(type)) {
            new TestSuite(type).run(result);
        }
    }

    /** The tests of JUnit 4 in a suite do not pass through {@link Result#run}. */
    private static void filterAdapters(Test test, Listener listener) {
        if (test instanceof TestSuite) {
            Collections.list(((TestSuite) test).tests())
                    .forEach(each -> filterAdapters(each, listener));
        } else if (test instanceof TestDecorator) {
            filterAdapters(((TestDecorator) test).getTest(), listener);
        } else if (test.getClass().getName().equals("junit.framework.JUnit4TestAdapter")) {
            new JUnit4().filter(test, listener);
        }
    }

    /** A test case may give itself another name than its method's. */
    private static boolean hasMethod(Class<?> type, String name) {
        try {
            type.getMethod(name);
            return true;
        } catch (NoSuchMethodException absent) {
            return false;
        }
    }

    private static Method suiteMethod(Class<?> type) {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("suite")
                    && method.getParameterCount() == 0
                    && Modifier.isStatic(method.getModifiers())
                    && Test.class.isAssignableFrom(method.getReturnType())) {
                return method;
            }
        }
        return null;
    }

    private static boolean hasTests(Class<?> type) {
        for (Method method : type.getMethods()) {
            if (method.getName().startsWith("test") && method.getParameterCount() == 0) {
                return Modifier.isPublic(type.getModifiers());
            }
        }
        return false;
    }

    /** Filters at the leaves, so that nested suites and their decorators still run. */
    private static final class Result extends TestResult {
        private final Listener listener;
        private final EventForwarder forwarder;

        Result(Listener listener) {
            this.listener = listener;
            forwarder = new EventForwarder(listener);
        }

        private static String key(Test test) {
            return test instanceof TestCase
                    ? test.getClass().getName() + "::" + ((TestCase) test).getName()
                    : Names.ofShown(test.toString());
        }

        @Override
        protected void run(TestCase test) {
            if (listener.wants(key(test))) {
                super.run(test);
            }
        }

        @Override
        public synchronized boolean shouldStop() {
            return listener.hasEnough();
        }

        @Override
        public void startTest(Test test) {
            forwarder.begin(key(test), key(test));
        }

        @Override
        public synchronized void addError(Test test, Throwable error) {
            forwarder.fail(error);
        }

        @Override
        public synchronized void addFailure(Test test, AssertionFailedError error) {
            addError(test, error);
        }

        @Override
        public void endTest(Test test) {
            forwarder.end();
        }
    }
}
