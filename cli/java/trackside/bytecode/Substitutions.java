package trackside.bytecode;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What stands in for Java's classes and methods.
 *
 * <p>A stand-in extends the class that it replaces, so only its construction has to change, and it can still be given
 * to Java's library. Static and final methods cannot be overridden, so their calls are redirected.
 */
public final class Substitutions {
    private final Map<String, String> classes = new HashMap<>();
    private final Map<String, Member> methods = new HashMap<>();
    private final String points;

    /**
     * Collects the substitutions.
     *
     * @param standIns the classes that replace their superclasses
     * @param calls the classes with methods marked {@link Replaces}
     * @param points the class that is told of monitors, loops and shared memory, or null for none
     */
    public Substitutions(List<Class<?>> standIns, List<Class<?>> calls, Class<?> points) {
        this.points = points == null ? null : nameOf(points);
        standIns.forEach(standIn -> classes.put(nameOf(standIn.getSuperclass()), nameOf(standIn)));
        for (Class<?> owner : calls) {
            for (Method method : owner.getMethods()) {
                Replaces mark = method.getAnnotation(Replaces.class);
                if (mark != null) {
                    MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
                    String descriptor = type.toMethodDescriptorString();
                    methods.put(mark.value() + descriptor, new Member(nameOf(owner), method.getName(), descriptor));
                }
            }
        }
    }

    boolean hasPoints() {
        return points != null;
    }

    Member point(String name, String descriptor) {
        return new Member(points, name, descriptor);
    }

    /** The class to construct or extend in place of this one, or null. */
    String standIn(String name) {
        return classes.get(name);
    }

    /** What to call in place of a method of one of Java's classes, or null. */
    Member replacement(Member method, boolean isStatic) {
        for (String owner : List.of(method.owner, "java/lang/Object")) {
            String descriptor = isStatic ? method.descriptor : "(L" + owner + ";" + method.descriptor.substring(1);
            Member replacement = methods.get(owner + "." + method.name + descriptor);
            if (replacement != null) {
                return replacement;
            }
        }
        return null;
    }

    private static String nameOf(Class<?> type) {
        return type.getName().replace('.', '/');
    }
}
