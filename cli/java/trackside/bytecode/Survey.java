package trackside.bytecode;

import java.lang.invoke.MethodHandleInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds what a solution uses that has threads, waits or a clock of its own, and no stand-in. */
public final class Survey {
    private static final Pattern SUSPECT = Pattern.compile("java/util/concurrent/.*|java/util/Timer|javax/swing/.*"
        + "|javafx/.*|java/awt/(EventQueue|Frame|Robot)|java/io/Piped.*|java/net/.*Socket|java/nio/channels/.*"
        + "|java/time/(Clock|InstantSource)|java/util/(Gregorian)?Calendar|java/lang/Thread\\$Builder.*");
    /** Of those, what has a stand-in or never waits. So whatever a later Java adds counts as unknown. */
    private static final Pattern KNOWN = Pattern.compile("java/util/concurrent/(Semaphore|CountDownLatch|TimeUnit"
        + "|locks/(Lock|ReentrantLock|Condition)|atomic/.*|Concurrent.*|CopyOnWrite.*|ThreadLocalRandom|Callable"
        + "|.*Exception)");
    /** These need a stand-in, and not every form of them has one. */
    private static final Pattern SUSPECT_METHOD = Pattern.compile(".*\\.(parallel|parallelStream)|java/time/.*\\.now"
        + "|java/lang/Thread\\.(sleep|join|stop|suspend|resume|startVirtualThread|activeCount|enumerate)"
        + "|java/lang/reflect/Method\\.invoke");

    private final Classes classes;
    private final Substitutions substitutions;
    private final List<String> reached = new ArrayList<>();
    /** Each with the first class that uses it. */
    private final Map<String, String> unknown = new TreeMap<>();

    private Survey(Classes classes, Substitutions substitutions) {
        this.classes = classes;
        this.substitutions = substitutions;
    }

    /** Phrases such as "java.util.Timer in Lab1", for the classes that can be reached from the first. */
    public static List<String> unknownTo(Substitutions substitutions, Classes classes, String first) {
        Survey survey = new Survey(classes, substitutions);
        survey.visit(first);
        List<String> phrases = new ArrayList<>();
        survey.unknown.forEach((what, user) -> phrases.add((what + " in " + user).replace('/', '.')));
        return phrases;
    }

    private void visit(String name) {
        if (classes.get(name) == null || reached.contains(name)) {
            return;
        }
        reached.add(name);
        ConstantPool pool = classes.get(name).pool;
        for (int index : pool.indicesOf(ConstantPool.METHOD, ConstantPool.INTERFACE_METHOD)) {
            inspectCall(classes.inherited(pool.member(index)), name);
        }
        for (int index : pool.indicesOf(ConstantPool.METHOD_HANDLE)) {
            inspectHandle(classes.inherited(pool.handleTarget(index)), pool.handleKind(index), name);
        }
        pool.indicesOf(ConstantPool.CLASS).forEach(index -> visit(pool.className(index)));
    }

    private void inspectCall(Member method, String user) {
        if (method == null) {
            return;
        }
        String call = method.owner + "." + method.name;
        if (SUSPECT.matcher(method.owner).matches() && !KNOWN.matcher(method.owner).matches()) {
            unknown.putIfAbsent(method.owner, user);
        } else if (SUSPECT_METHOD.matcher(call).matches() && substitutions.replacement(method, true) == null
            && substitutions.replacement(method, false) == null) {
            unknown.putIfAbsent(call, user);
        }
    }

    /** A reference such as this::notifyAll is bound to its receiver's type, so no static method can replace it. */
    private void inspectHandle(Member method, int kind, String user) {
        if (method != null && kind != MethodHandleInfo.REF_invokeStatic
            && substitutions.replacement(method, false) != null) {
            unknown.putIfAbsent(method.owner + "::" + method.name, user);
        }
    }
}
