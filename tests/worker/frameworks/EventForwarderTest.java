package deeprepair.worker.frameworks;

import static org.junit.Assert.assertEquals;

import deeprepair.worker.run.Listener;

import org.junit.Test;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public final class EventForwarderTest {
    private final List<String> told = new ArrayList<>();
    private final Listener listener =
            (Listener)
                    Proxy.newProxyInstance(
                            Listener.class.getClassLoader(),
                            new Class<?>[] {Listener.class},
                            (proxy, method, arguments) -> answer(method, arguments));
    private final EventForwarder forwarder = new EventForwarder(listener);

    private Object answer(Method method, Object[] arguments) {
        if (method.getName().equals("wants")) {
            return !arguments[0].equals("other");
        }
        told.add(method.getName() + Arrays.toString(arguments).replace("java.lang.Error: ", ""));
        return null;
    }

    @Test
    public void theFirstFailureOutranksLaterOnesAndASkip() {
        forwarder.begin("k", "T::a");
        forwarder.skip(new Error("assumed"));
        forwarder.fail(new Error("first"));
        forwarder.fail(new Error("second"));
        forwarder.end();
        assertEquals(List.of("started[k, T::a]", "ended[first, false]"), told);
    }

    @Test
    public void aFailureBetweenTestsIsThatOfTheClass() {
        forwarder.fail(new Error("set-up"));
        forwarder.end();
        assertEquals(List.of("classFailed[set-up]"), told);
    }

    @Test
    public void anUnwantedTestIsOnlyBracketed() {
        forwarder.begin("other", "T::b");
        forwarder.fail(new Error("untold"));
        forwarder.end();
        assertEquals(List.of("unwanted[true]", "unwanted[false]"), told);
    }

    @Test
    public void aDependencyKeepsItsCoverage() {
        EventForwarder withDependencies = new EventForwarder(listener, true);
        withDependencies.begin("other", "T::b");
        withDependencies.end();
        assertEquals(List.of(), told);
    }

    @Test
    public void aTestIsPassedOverOnlyOnce() {
        forwarder.passOver("k", "T::a");
        forwarder.passOver("k", "T::a");
        assertEquals(List.of("started[k, T::a]", "ended[null, true]"), told);
    }
}
