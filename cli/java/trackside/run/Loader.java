package trackside.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Loads a solution for one run, which so gets static fields of its own. */
public final class Loader extends ClassLoader {
    /** It marks the solution's frames in a stack trace. */
    static final String NAME = "solution";

    private final Map<String, byte[]> code;
    private final List<Class<?>> loaded = new CopyOnWriteArrayList<>();

    public Loader(Map<String, byte[]> code) {
        super(NAME, Loader.class.getClassLoader());
        this.code = code;
    }

    public List<Class<?>> loaded() {
        return loaded;
    }

    /** The parent would find the classes as they were compiled, so it is asked last. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = code.get(name);
        if (bytes == null) {
            return super.loadClass(name, resolve);
        }
        Class<?> type = findLoadedClass(name);
        if (type == null) {
            type = defineClass(name, bytes, 0, bytes.length);
            loaded.add(type);
        }
        return type;
    }
}
