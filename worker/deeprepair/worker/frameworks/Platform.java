package deeprepair.worker.frameworks;

import deeprepair.worker.run.Framework;
import deeprepair.worker.run.Listener;

import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

import java.util.regex.Pattern;

/** JUnit 5 and later. A key is the platform's unique id, which also finds one invocation. */
public final class Platform implements Framework {
    private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";

    /** A parameterized case is shown as its index and its arguments, by default. */
    private static final Pattern INDEX = Pattern.compile("^\\[\\d+] ");

    private final Launcher launcher = LauncherFactory.create();

    public Platform() {}

    @Override
    public void run(Class<?> type, Listener listener) {
        // Older tests have their own adapters, and coverage needs one test at a time.
        LauncherDiscoveryRequestBuilder request =
                LauncherDiscoveryRequestBuilder.request()
                        .filters(EngineFilter.excludeEngines("junit-vintage", "testng"))
                        .configurationParameter(PARALLEL, "false");
        if (listener.selected().isEmpty()) {
            PostDiscoveryFilter wanted = test -> FilterResult.includedIf(isWanted(test, listener));
            request.selectors(DiscoverySelectors.selectClass(type)).filters(wanted);
        }
        for (String key : listener.selected()) {
            request.selectors(DiscoverySelectors.selectUniqueId(key));
        }
        if (!listener.includedTags().isEmpty()) {
            request.filters(TagFilter.includeTags(listener.includedTags()));
        }
        if (!listener.excludedTags().isEmpty()) {
            request.filters(TagFilter.excludeTags(listener.excludedTags()));
        }
        launcher.execute(request.build(), new Events(type.getName(), listener));
    }

    private static boolean isWanted(TestDescriptor test, Listener listener) {
        TestSource source = test.getSource().orElse(null);
        return !(source instanceof MethodSource)
                || listener.wants(
                        test.getUniqueId().toString(), ((MethodSource) source).getMethodName());
    }

    private static final class Events implements TestExecutionListener {
        private final EventForwarder forwarder;
        private final Listener listener;
        private final String className;
        private TestPlan plan;

        Events(String className, Listener listener) {
            this.className = className;
            this.listener = listener;
            forwarder = new EventForwarder(listener);
        }

        @Override
        public void testPlanExecutionStarted(TestPlan started) {
            plan = started;
        }

        /**
         * {@code Class::method}, and then the index of each invocation or dynamic node. A test that
         * is no method, such as a scenario, goes by its display name and those around it.
         */
        private String name(TestIdentifier test) {
            String id = test.getUniqueId();
            TestIdentifier parent = plan.getParent(test).orElse(null);
            TestSource source = test.getSource().orElse(null);
            int number = id.lastIndexOf(":#");
            if (parent != null && number > id.lastIndexOf('[')) {
                return name(parent) + "[" + id.substring(number + 2);
            }
            if (source instanceof MethodSource && !hasSource(parent, source)) {
                MethodSource method = (MethodSource) source;
                return method.getClassName() + "::" + method.getMethodName();
            }
            if (source instanceof ClassSource && !hasSource(parent, source) && !test.isTest()) {
                return ((ClassSource) source).getClassName();
            }
            if (parent == null || id.startsWith("[engine:", id.lastIndexOf('['))) {
                return parent == null ? className : name(parent);
            }
            return Names.within(name(parent), test.getDisplayName());
        }

        /** Whether it or one around it has that source. */
        private boolean hasSource(TestIdentifier test, TestSource source) {
            return test != null
                    && (source.equals(test.getSource().orElse(null))
                            || hasSource(plan.getParent(test).orElse(null), source));
        }

        @Override
        public void executionStarted(TestIdentifier test) {
            if (test.isTest()) {
                forwarder.begin(test.getUniqueId(), name(test));
                if (test.getUniqueId().contains(":#")) {
                    listener.label(INDEX.matcher(test.getDisplayName()).replaceFirst(""));
                }
            }
        }

        @Override
        public void executionSkipped(TestIdentifier test, String reason) {
            if (plan.getChildren(test).isEmpty()) {
                forwarder.passOver(test.getUniqueId(), name(test));
            }
            plan.getChildren(test).forEach(child -> executionSkipped(child, reason));
        }

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            boolean aborted = result.getStatus() == TestExecutionResult.Status.ABORTED;
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                forwarder.fail(result.getThrowable().orElseGet(AssertionError::new));
            } else if (aborted && test.isTest()) {
                forwarder.skip(result.getThrowable().orElse(null));
            } else if (aborted) {
                executionSkipped(test, "an assumption of its class or factory is not met");
            }
            forwarder.end();
        }
    }
}
