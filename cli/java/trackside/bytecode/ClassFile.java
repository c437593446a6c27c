package trackside.bytecode;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A class file (JVMS 4), read only as far as its methods need changing. */
final class ClassFile {
    /** A field or a method. */
    static final class Declaration {
        int flags;
        int name;
        int descriptor;
        Map<String, byte[]> attributes;
    }

    final ConstantPool pool;
    final int thisClass;
    int superClass;
    final List<Declaration> methods;

    private final byte[] version;
    private final int flags;
    private final byte[] interfaces;
    private final List<Declaration> fields;
    private final byte[] rest;

    ClassFile(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        version = Bytes.read(in, 8);
        pool = new ConstantPool(in);
        flags = Bytes.readU2(in);
        thisClass = Bytes.readU2(in);
        superClass = Bytes.readU2(in);
        interfaces = Bytes.read(in, 2 + 2 * in.getChar(in.position()));
        fields = readDeclarations(in);
        methods = readDeclarations(in);
        rest = Bytes.read(in, in.remaining());
    }

    boolean declares(Member method) {
        return methods.stream().filter(it -> pool.text(it.name).equals(method.name))
            .anyMatch(it -> pool.text(it.descriptor).equals(method.descriptor));
    }

    Map<String, byte[]> readAttributes(ByteBuffer in) {
        Map<String, byte[]> attributes = new LinkedHashMap<>();
        for (int left = Bytes.readU2(in); left > 0; left--) {
            attributes.put(pool.text(Bytes.readU2(in)), Bytes.read(in, in.getInt()));
        }
        return attributes;
    }

    void writeAttributes(Bytes out, Map<String, byte[]> attributes) {
        out.u2(attributes.size());
        attributes.forEach((name, bytes) -> out.u2(pool.addText(name)).u4(bytes.length).add(bytes));
    }

    byte[] toBytes() {
        // The body may add to the pool, which stands before it.
        Bytes body = new Bytes().u2(flags).u2(thisClass).u2(superClass).add(interfaces);
        writeDeclarations(body, fields);
        writeDeclarations(body, methods);
        Bytes out = new Bytes().add(version);
        pool.write(out);
        return out.add(body.toArray()).add(rest).toArray();
    }

    private List<Declaration> readDeclarations(ByteBuffer in) {
        List<Declaration> declarations = new ArrayList<>();
        for (int left = Bytes.readU2(in); left > 0; left--) {
            Declaration declaration = new Declaration();
            declaration.flags = Bytes.readU2(in);
            declaration.name = Bytes.readU2(in);
            declaration.descriptor = Bytes.readU2(in);
            declaration.attributes = readAttributes(in);
            declarations.add(declaration);
        }
        return declarations;
    }

    private void writeDeclarations(Bytes out, List<Declaration> declarations) {
        out.u2(declarations.size());
        for (Declaration declaration : declarations) {
            out.u2(declaration.flags).u2(declaration.name).u2(declaration.descriptor);
            writeAttributes(out, declaration.attributes);
        }
    }
}
