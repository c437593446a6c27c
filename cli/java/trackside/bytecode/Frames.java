package trackside.bytecode;

import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;

/** Moves a StackMapTable (JVMS 4.7.4) along with its code, so that Java verifies what was rewritten. */
final class Frames {
    private static final int SAME_WITH_ONE_ITEM = 247;
    private static final int SAME = 251;
    private static final int FULL = 255;
    private static final int OBJECT = 7;
    private static final int UNINITIALIZED = 8;

    private final Bytes out = new Bytes();
    private final IntUnaryOperator moved;
    private int count;
    private int lastOffset = -1;

    Frames(byte[] table, IntUnaryOperator moved) {
        this.moved = moved;
        ByteBuffer in = ByteBuffer.wrap(table);
        int offset = -1;
        for (int left = Bytes.readU2(in); left > 0; left--) {
            int kind = Bytes.readU1(in);
            offset += 1 + (kind < 128 ? kind % 64 : Bytes.readU2(in));
            // The short forms have no room for a greater distance.
            if (kind < 128) {
                kind = kind < 64 ? SAME : SAME_WITH_ONE_ITEM;
            }
            begin(kind, moved.applyAsInt(offset));
            if (kind == FULL) {
                copyCountedTypes(in);
                copyCountedTypes(in);
            } else {
                copyTypes(in, kind == SAME_WITH_ONE_ITEM ? 1 : kind - SAME);
            }
        }
    }

    /** Adds the frame of a handler that uses no variable. */
    void addHandler(int offset, int throwableClass) {
        begin(FULL, offset);
        out.u2(0).u2(1).u1(OBJECT).u2(throwableClass);
    }

    byte[] toBytes() {
        return new Bytes().u2(count).add(out.toArray()).toArray();
    }

    private void begin(int kind, int offset) {
        out.u1(kind).u2(offset - lastOffset - 1);
        lastOffset = offset;
        count++;
    }

    private void copyCountedTypes(ByteBuffer in) {
        int types = Bytes.readU2(in);
        out.u2(types);
        copyTypes(in, types);
    }

    private void copyTypes(ByteBuffer in, int types) {
        for (int left = types; left > 0; left--) {
            int tag = Bytes.readU1(in);
            out.u1(tag);
            if (tag == OBJECT) {
                out.u2(Bytes.readU2(in));
            } else if (tag == UNINITIALIZED) {
                out.u2(moved.applyAsInt(Bytes.readU2(in)));
            }
        }
    }
}
