package deeprepair.worker.frameworks;

import deeprepair.worker.run.Framework;
import deeprepair.worker.run.Listener;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestResult;
import junit.framework.TestSuite;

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
        if (suite != null) {
            try {
                ((Test) suite.invoke(null)).run(result);
            } catch (InvocationTargetException failure) {
                listener.classFailed(failure.getCause());
            }
        } else if (listener.selected().size() == 1) {
            String key = listener.selected().iterator().next();
            TestSuite.createTest(type, key.substring(key.indexOf("::") + 2)).run(result);
        } else if (TestCase.class.isAssignableFrom(type) && hasTests(type)) {
            new TestSuite(type).run(result);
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
        private boolean inTest;
        private Throwable failure;

        Result(Listener listener) {
            this.listener = listener;
        }

        private static String key(Test test) {
            return test instanceof TestCase named
                    ? named.getClass().getName() + "::" + named.getName()
                    : test.toString();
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
            inTest = true;
            failure = null;
            listener.started(key(test), key(test));
        }

        @Override
        public synchronized void addError(Test test, Throwable error) {
            if (!inTest) {
                listener.classFailed(error);
            }
            failure = failure == null ? error : failure;
        }

        @Override
        public synchronized void addFailure(Test test, AssertionFailedError error) {
            addError(test, error);
        }

        @Override
        public void endTest(Test test) {
            inTest = false;
            listener.ended(failure, false);
        }
    }
}
