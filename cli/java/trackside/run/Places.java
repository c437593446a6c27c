package trackside.run;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Places in the solution's source, written as "railway/Train.java:40". */
public final class Places {
    private static final int MOST_FRAMES = 6;
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private Places() {
    }

    /** Where the calling thread stands. It is empty outside the solution. */
    public static String here() {
        return WALKER.walk(frames -> frames.filter(Places::isOwn).findFirst())
            .map(frame -> place(frame.getClassName(), frame.getFileName(), frame.getLineNumber())).orElse("");
    }

    /** The solution's innermost frames, with a "|" between them. */
    public static String of(StackTraceElement[] stack) {
        // The class that Java makes for a lambda has no lines.
        return Stream.of(stack)
            .filter(frame -> Loader.NAME.equals(frame.getClassLoaderName()) && frame.getLineNumber() > 0)
            .map(frame -> place(frame.getClassName(), frame.getFileName(), frame.getLineNumber()))
            .distinct().limit(MOST_FRAMES).collect(Collectors.joining("|"));
    }

    /** Whether Java itself may hold a lock for the calling thread: in a class's initialiser, or in a callback. */
    public static boolean mayHoldHiddenLock() {
        return WALKER.walk(frames -> frames.anyMatch(frame -> {
            String type = frame.getClassName();
            return "<clinit>".equals(frame.getMethodName()) || type.startsWith("java.io.")
                || type.startsWith("java.util.concurrent.") || type.startsWith("java.util.Collections$Synchronized")
                || "java.util.Hashtable".equals(type) || "java.util.Vector".equals(type);
        }));
    }

    private static boolean isOwn(StackWalker.StackFrame frame) {
        return frame.getDeclaringClass().getClassLoader() instanceof Loader;
    }

    private static String place(String type, String file, int line) {
        return type.substring(0, type.lastIndexOf('.') + 1).replace('.', '/') + file + ":" + line;
    }
}
