package trackside.bytecode;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The constants of a class (JVMS 4.4). New ones go at the end, so the old ones keep their indices. */
final class ConstantPool {
    static final int CLASS = 7;
    static final int METHOD = 10;
    static final int INTERFACE_METHOD = 11;
    static final int METHOD_HANDLE = 15;

    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int NAME_AND_TYPE = 12;
    /** By tag. Zero stands for a tag that does not exist. */
    private static final int[] LENGTHS = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** Each with its tag. An index that is not used has no bytes. */
    private final List<byte[]> entries = new ArrayList<>();

    ConstantPool(ByteBuffer in) {
        int count = Bytes.readU2(in);
        entries.add(new byte[0]);
        while (entries.size() < count) {
            int tag = in.get(in.position());
            if (tag >= LENGTHS.length || LENGTHS[tag] == 0) {
                throw new IllegalArgumentException("a constant of the unknown kind " + tag);
            }
            int text = tag == UTF8 ? in.getChar(in.position() + 1) : 0;
            entries.add(Bytes.read(in, 1 + LENGTHS[tag] + text));
            if (tag == LONG || tag == DOUBLE) {
                entries.add(new byte[0]);
            }
        }
    }

    /** The indices of the constants with one of these tags. */
    List<Integer> indicesOf(int... tags) {
        List<Integer> indices = new ArrayList<>();
        for (int index = 0; index < entries.size(); index++) {
            byte[] entry = entries.get(index);
            if (entry.length > 0 && Arrays.stream(tags).anyMatch(tag -> tag == entry[0])) {
                indices.add(index);
            }
        }
        return indices;
    }

    String text(int index) {
        byte[] entry = entries.get(index);
        return new String(entry, 3, entry.length - 3, StandardCharsets.UTF_8);
    }

    String className(int index) {
        return text(reference(index, 1));
    }

    Member member(int index) {
        int nameAndType = reference(index, 3);
        String name = text(reference(nameAndType, 1));
        return new Member(className(reference(index, 1)), name, text(reference(nameAndType, 3)));
    }

    int handleKind(int index) {
        return entries.get(index)[1];
    }

    Member handleTarget(int index) {
        return member(reference(index, 2));
    }

    void setHandle(int index, int kind, Member target) {
        entries.set(index, new Bytes().u1(METHOD_HANDLE).u1(kind).u2(addMethod(target)).toArray());
    }

    int addText(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return add(new Bytes().u1(UTF8).u2(bytes.length).add(bytes));
    }

    int addClass(String name) {
        return add(new Bytes().u1(CLASS).u2(addText(name)));
    }

    int addMethod(Member method) {
        int nameAndType = add(new Bytes().u1(NAME_AND_TYPE).u2(addText(method.name)).u2(addText(method.descriptor)));
        return add(new Bytes().u1(METHOD).u2(addClass(method.owner)).u2(nameAndType));
    }

    void write(Bytes out) {
        out.u2(entries.size());
        entries.forEach(out::add);
    }

    private int reference(int index, int offset) {
        return ByteBuffer.wrap(entries.get(index)).getChar(offset);
    }

    private int add(Bytes bytes) {
        byte[] entry = bytes.toArray();
        // What was added before is near the end.
        for (int index = entries.size() - 1; index > 0; index--) {
            if (Arrays.equals(entries.get(index), entry)) {
                return index;
            }
        }
        entries.add(entry);
        return entries.size() - 1;
    }
}
