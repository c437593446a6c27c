package trackside.run;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import trackside.bytecode.Classes;

/** How a solution is started: through the course's Main, a constructor of two speeds, or a `main` of its own. */
public final class Entry {
    /** The course's pace, in milliseconds for each tick. */
    private static final String PACE = "20";

    private final String name;
    private final boolean isConstructed;
    private final List<String> beforeSpeeds;

    public Entry(Classes classes, Loader loader, String name, String map) throws ClassNotFoundException {
        this.name = name;
        Class<?> type = loader.loadClass(name);
        isConstructed = constructor(type) != null;
        if (!isConstructed && mainMethod(type) == null) {
            throw new IllegalArgumentException(name + " has no constructor that takes two speeds, and no main method");
        }
        // In older years the simulator started the solution, whose `main` got no map.
        boolean takesMap = "Main".equals(type.getSimpleName()) || classes.mentions(name.replace('.', '/'),
            "java/lang/Process", "java/lang/ProcessBuilder", "java/io/File");
        beforeSpeeds = takesMap ? List.of(map) : List.of();
    }

    public void start(Loader loader, int[] speeds) throws Throwable {
        Class<?> type = loader.loadClass(name);
        try {
            if (isConstructed) {
                constructor(type).newInstance(speeds[0], speeds[1]);
            } else {
                mainMethod(type).invoke(null, (Object) arguments(beforeSpeeds, "" + speeds[0], "" + speeds[1]));
            }
        } catch (InvocationTargetException wrapped) {
            throw wrapped.getCause();
        }
    }

    @Override
    public String toString() {
        if (isConstructed) {
            return "new " + name + "(SPEED1, SPEED2)";
        }
        List<String> map = beforeSpeeds.isEmpty() ? List.of() : List.of("MAP");
        return "java " + name + " " + String.join(" ", arguments(map, "SPEED1", "SPEED2"));
    }

    private static String[] arguments(List<String> before, String first, String second) {
        List<String> all = new ArrayList<>(before);
        all.addAll(List.of(first, second, PACE));
        return all.toArray(new String[0]);
    }

    private static Constructor<?> constructor(Class<?> type) {
        for (Constructor<?> each : type.getDeclaredConstructors()) {
            if (each.getParameterCount() == 2
                && Stream.of(each.getParameterTypes()).allMatch(it -> it == int.class || it == Integer.class)) {
                each.setAccessible(true);
                return each;
            }
        }
        return null;
    }

    private static Method mainMethod(Class<?> type) {
        for (Method each : type.getDeclaredMethods()) {
            if ("main".equals(each.getName()) && Modifier.isStatic(each.getModifiers())
                && List.of(each.getParameterTypes()).equals(List.of(String[].class))) {
                each.setAccessible(true);
                return each;
            }
        }
        return null;
    }
}
