package trackside.virtual;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import trackside.run.Loader;

/** Names semaphores and locks as the solution does: by the variable they are made for, or the way to them. */
final class Names {
    private static final Pattern ASSIGNMENT = Pattern.compile("[^=]*?([\\p{L}\\w]+)\\s*=\\s*"
        + "(new [\\w.]+|[\\w.]+\\.newCondition)\\([^()]*\\)\\s*[;,]\\s*(/.*)?");
    private static final int MOST_OBJECTS = 2_000;

    private final Path sources;
    /** The shortest way to each object, such as "tracks[2].lock", from a breadth-first search. */
    private final Map<Object, String> ways = new IdentityHashMap<>();
    private final Deque<Object> open = new ArrayDeque<>();

    /** Only for a run that is over: reading a static field may start an initialiser, which then ends at once. */
    Names(Path sources, List<Class<?>> classes, List<Object> roots) {
        this.sources = sources;
        classes.forEach(type -> reach(type, ""));
        roots.forEach(root -> reach(root, ""));
        while (!open.isEmpty()) {
            Object next = open.remove();
            try {
                expand(next, ways.get(next));
            } catch (ReflectiveOperationException | RuntimeException | LinkageError | Ended unreadable) {
                // What lies beyond it is named by its place.
                continue;
            }
        }
    }

    /** A name for each, in their order. No two are the same. */
    List<String> of(List<Shared> all) {
        Map<String, Integer> made = new HashMap<>();
        all.forEach(it -> made.merge(it.kind + it.place, 1, Integer::sum));
        Map<String, Integer> uses = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (Shared it : all) {
            String name = nameOf(it, made.get(it.kind + it.place) == 1);
            if (WaitSet.OF_MONITOR.equals(it.kind)) {
                name = "a notify on " + names.get(((WaitSet) it).mutex.number);
            }
            int use = uses.merge(name, 1, Integer::sum);
            names.add(use == 1 ? name : name + " #" + use);
        }
        return names;
    }

    private String nameOf(Shared it, boolean isAloneInItsPlace) {
        Matcher assignment = ASSIGNMENT.matcher(isAloneInItsPlace && !"monitor".equals(it.kind) ? line(it.place) : "");
        if (assignment.matches()) {
            return assignment.group(1);
        }
        if (it.face instanceof Class) {
            return ((Class<?>) it.face).getSimpleName() + ".class";
        }
        String way = ways.getOrDefault(it.face, "");
        if (way.isEmpty() || way.startsWith("[")) {
            return "the " + it.kind + " of " + it.place.substring(it.place.lastIndexOf('/') + 1);
        }
        return way;
    }

    private String line(String place) {
        int colon = place.lastIndexOf(':');
        try {
            List<String> lines = Files.readAllLines(sources.resolve(place.substring(0, colon)));
            return lines.get(Integer.parseInt(place.substring(colon + 1)) - 1);
        } catch (IOException | RuntimeException none) {
            return "";
        }
    }

    private void reach(Object object, String way) {
        if (object != null && !isValue(object) && ways.size() < MOST_OBJECTS && ways.putIfAbsent(object, way) == null) {
            open.add(object);
        }
    }

    private void expand(Object object, String way) throws IllegalAccessException {
        if (object instanceof Class) {
            expandFields((Class<?>) object, null, "");
        } else if (object instanceof Object[]) {
            expandItems((Object[]) object, way);
        } else if (isOwn(object.getClass())) {
            for (Class<?> type = object.getClass(); isOwn(type); type = type.getSuperclass()) {
                expandFields(type, object, way);
            }
        } else if (object instanceof Collection) {
            expandItems(((Collection<?>) object).toArray(), way);
        } else if (object instanceof Map) {
            int index = 0;
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) object).entrySet()) {
                reach(entry.getValue(), way + "[" + keyName(entry.getKey(), index++) + "]");
            }
        }
    }

    private void expandItems(Object[] items, String way) {
        for (int index = 0; index < items.length; index++) {
            reach(items[index], way + "[" + index + "]");
        }
    }

    private void expandFields(Class<?> type, Object object, String way) throws IllegalAccessException {
        for (Field field : isOwn(type) ? type.getDeclaredFields() : new Field[0]) {
            if (!field.getType().isPrimitive() && Modifier.isStatic(field.getModifiers()) == (object == null)) {
                field.setAccessible(true);
                // The compiler's own fields are this$0, val$captured and a lambda's arg$1.
                String name = field.getName().replaceFirst("^val\\$", "");
                reach(field.get(object), name.contains("$") ? "" : way + (way.isEmpty() ? "" : ".") + name);
            }
        }
    }

    private static String keyName(Object key, int index) {
        if (key instanceof Enum) {
            return ((Enum<?>) key).name();
        }
        return isValue(key) ? key.toString() : String.valueOf(index);
    }

    private static boolean isValue(Object object) {
        return object instanceof String || object instanceof Integer || object instanceof Character;
    }

    private static boolean isOwn(Class<?> type) {
        return type.getClassLoader() instanceof Loader;
    }
}
