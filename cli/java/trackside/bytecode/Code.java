package trackside.bytecode;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The body of a method (JVMS 4.7.3). When its instructions grow, all that points into them moves along. */
final class Code {
    private static final int LONGEST = 65_535;
    private static final byte[] EMPTY_TABLE = {0, 0};

    final List<Instruction> instructions;

    private final ClassFile owner;
    private final int maxStack;
    private final int maxLocals;
    private final byte[] handlers;
    private final Map<String, byte[]> attributes;
    /** The new offset for each old one, and for the end. */
    private final int[] moved;
    private byte[] prologue = {};
    private byte[] catchAll = {};

    Code(ClassFile owner, byte[] attribute) {
        this.owner = owner;
        ByteBuffer in = ByteBuffer.wrap(attribute);
        maxStack = Bytes.readU2(in);
        maxLocals = Bytes.readU2(in);
        byte[] code = Bytes.read(in, in.getInt());
        instructions = Instruction.readAll(code);
        moved = new int[code.length + 1];
        handlers = Bytes.read(in, 8 * Bytes.readU2(in));
        attributes = owner.readAttributes(in);
    }

    /** Runs one piece of code first, and the other however the method ends. Each may use one word of stack. */
    void surround(byte[] first, byte[] last) {
        prologue = first;
        catchAll = new Bytes().add(last).u1(Instruction.ATHROW).toArray();
        instructions.stream().filter(Instruction::isReturn).forEach(it -> it.before = last);
    }

    /** The new attribute, or null if the method has outgrown what a class file can hold. */
    byte[] toBytes() {
        int end = prologue.length;
        for (Instruction instruction : instructions) {
            moved[instruction.offset] = end;
            end += instruction.lengthAt(end);
        }
        moved[moved.length - 1] = end;

        Bytes code = new Bytes().add(prologue);
        for (Instruction instruction : instructions) {
            if (!instruction.write(code, old -> moved[old])) {
                return null;
            }
        }
        if (code.add(catchAll).size() > LONGEST) {
            return null;
        }
        Bytes out = new Bytes().u2(maxStack + 1).u2(maxLocals).u4(code.size()).add(code.toArray());
        writeHandlers(out, end);
        owner.writeAttributes(out, movedAttributes(end));
        return out.toArray();
    }

    private void writeHandlers(Bytes out, int end) {
        out.u2(handlers.length / 8 + (catchAll.length > 0 ? 1 : 0));
        ByteBuffer in = ByteBuffer.wrap(handlers);
        while (in.hasRemaining()) {
            out.u2(moved[in.getChar()]).u2(moved[in.getChar()]).u2(moved[in.getChar()]).u2(in.getChar());
        }
        if (catchAll.length > 0) {
            out.u2(prologue.length).u2(end).u2(end).u2(0);
        }
    }

    /** The other attributes are for tools, and would point at the wrong places. */
    private Map<String, byte[]> movedAttributes(int end) {
        Frames frames = new Frames(attributes.getOrDefault("StackMapTable", EMPTY_TABLE), old -> moved[old]);
        if (catchAll.length > 0) {
            frames.addHandler(end, owner.pool.addClass("java/lang/Throwable"));
        }
        Map<String, byte[]> kept = new LinkedHashMap<>();
        kept.put("StackMapTable", frames.toBytes());
        kept.put("LineNumberTable", movedLines(attributes.getOrDefault("LineNumberTable", EMPTY_TABLE)));
        kept.put("LocalVariableTable", movedVariables(attributes.getOrDefault("LocalVariableTable", EMPTY_TABLE)));
        return kept;
    }

    private byte[] movedLines(byte[] table) {
        ByteBuffer in = ByteBuffer.wrap(table);
        Bytes out = new Bytes().u2(in.getChar());
        while (in.hasRemaining()) {
            int start = in.getChar();
            // The prologue belongs to the first line.
            out.u2(start == 0 ? 0 : moved[start]).u2(in.getChar());
        }
        return out.toArray();
    }

    /** With these, a NullPointerException names its variable. */
    private byte[] movedVariables(byte[] table) {
        ByteBuffer in = ByteBuffer.wrap(table);
        Bytes out = new Bytes().u2(in.getChar());
        while (in.hasRemaining()) {
            int start = in.getChar();
            out.u2(moved[start]).u2(moved[start + in.getChar()] - moved[start]).add(Bytes.read(in, 6));
        }
        return out.toArray();
    }
}
