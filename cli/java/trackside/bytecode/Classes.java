package trackside.bytecode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A solution's classes as they were compiled, by names such as "railway/Lab1". */
public final class Classes {
    private final Map<String, byte[]> bytes = new LinkedHashMap<>();
    private final Map<String, ClassFile> files = new HashMap<>();

    /** Reads all classes in a folder, other than Trackside's own. */
    public Classes(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.filter(Files::isRegularFile).sorted().toArray(Path[]::new)) {
                if (!path.startsWith(folder.resolve("trackside")) && !path.startsWith(folder.resolve("TSim"))) {
                    byte[] content = Files.readAllBytes(path);
                    ClassFile file = new ClassFile(content);
                    bytes.put(file.pool.className(file.thisClass), content);
                    files.put(file.pool.className(file.thisClass), file);
                }
            }
        }
    }

    /** Whether a class names any of these others. */
    public boolean mentions(String name, String... others) {
        ConstantPool pool = files.get(name).pool;
        return pool.indicesOf(ConstantPool.CLASS).stream()
            .anyMatch(index -> Stream.of(others).anyMatch(pool.className(index)::equals));
    }

    /** The rewritten classes, by names such as "railway.Lab1". */
    public Map<String, byte[]> rewritten(Substitutions substitutions) {
        Map<String, byte[]> result = new HashMap<>();
        bytes.forEach((name, content) -> {
            result.put(name.replace('/', '.'), new Rewriter(this, substitutions, new ClassFile(content)).rewrite());
        });
        return result;
    }

    /** Null for a class that is not the solution's. */
    ClassFile get(String name) {
        return files.get(name);
    }

    /** The method of Java's that a call comes to, as `sleep` in a subclass of Thread does. Null for the solution's. */
    Member inherited(Member method) {
        String owner = method.owner;
        for (ClassFile file = files.get(owner); file != null; file = files.get(owner)) {
            if (file.declares(method)) {
                return null;
            }
            owner = file.pool.className(file.superClass);
        }
        return method.of(owner);
    }
}
