package trackside.bytecode;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** One instruction of a method (JVMS 6), with what is to stand before it. */
final class Instruction {
    static final int LDC_W = 19;
    static final int ALOAD_0 = 42;
    static final int GETSTATIC = 178;
    static final int PUTSTATIC = 179;
    static final int GETFIELD = 180;
    static final int PUTFIELD = 181;
    static final int INVOKEVIRTUAL = 182;
    static final int INVOKESPECIAL = 183;
    static final int INVOKESTATIC = 184;
    static final int INVOKEINTERFACE = 185;
    static final int NEW = 187;
    static final int ATHROW = 191;
    static final int MONITORENTER = 194;
    static final int MONITOREXIT = 195;

    private static final int IINC = 132;
    private static final int TABLESWITCH = 170;
    private static final int LOOKUPSWITCH = 171;
    private static final int WIDE = 196;
    private static final int GOTO_W = 200;
    /** A digit for each opcode, 50 to a line. Zero stands for a length that varies. */
    private static final String LENGTHS = "11111111111111112323322222111111111111111111111111"
        + "11112222211111111111111111111111111111111111111111"
        + "11111111111111111111111111111111311111111111111111"
        + "11133333333333333332001111113333333553231133110433"
        + "55";

    /** Where it stood in the method as it was compiled. */
    final int offset;
    final int opcode;
    /** Code that runs first, also after a jump to this instruction. */
    byte[] before = {};

    private byte[] bytes;

    private Instruction(ByteBuffer code) {
        offset = code.position();
        opcode = Byte.toUnsignedInt(code.get(offset));
        int table = offset + 1 + padding(offset);
        int length = LENGTHS.charAt(opcode) - '0';
        if (opcode == TABLESWITCH) {
            length = table - offset + 12 + 4 * (code.getInt(table + 8) - code.getInt(table + 4) + 1);
        } else if (opcode == LOOKUPSWITCH) {
            length = table - offset + 8 + 8 * code.getInt(table + 4);
        } else if (opcode == WIDE) {
            length = Byte.toUnsignedInt(code.get(offset + 1)) == IINC ? 6 : 4;
        }
        bytes = Bytes.read(code, length);
    }

    static List<Instruction> readAll(byte[] code) {
        List<Instruction> instructions = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(code);
        while (in.hasRemaining()) {
            instructions.add(new Instruction(in));
        }
        return instructions;
    }

    /** An instruction whose operand is an index into the constant pool. */
    static byte[] encode(int opcode, int index) {
        return new Bytes().u1(opcode).u2(index).toArray();
    }

    int index() {
        return ByteBuffer.wrap(bytes).getChar(1);
    }

    /** Only for an instruction that does not jump. */
    void replace(byte[] replacement) {
        bytes = replacement;
    }

    boolean isCall() {
        return isIn(INVOKEVIRTUAL, INVOKEINTERFACE);
    }

    boolean isReturn() {
        return isIn(172, 177);
    }

    boolean isArrayLoad() {
        return isIn(46, 53);
    }

    boolean isArrayStore() {
        return isIn(79, 86);
    }

    /** From iadd to iinc. */
    boolean isArithmetic() {
        return isIn(96, IINC);
    }

    boolean isJump() {
        return isIn(153, 168) || isIn(198, GOTO_W);
    }

    /** The offset to which a jump leads. */
    int target() {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return offset + (opcode == GOTO_W ? in.getInt(1) : in.getShort(1));
    }

    /** Its length together with what stands before it, if that starts at this offset. */
    int lengthAt(int start) {
        int length = before.length + bytes.length;
        return isSwitch() ? length - padding(offset) + padding(start + before.length) : length;
    }

    /** Appends it to the new code. Returns false if it can no longer reach its target. */
    boolean write(Bytes code, IntUnaryOperator moved) {
        int here = code.add(before).size();
        if (isSwitch()) {
            writeSwitch(code, old -> moved.applyAsInt(offset + old) - here);
        } else if (opcode == GOTO_W) {
            code.u1(opcode).u4(moved.applyAsInt(target()) - here);
        } else if (isJump()) {
            int distance = moved.applyAsInt(target()) - here;
            code.u1(opcode).u2(distance);
            return distance == (short) distance;
        } else {
            code.add(bytes);
        }
        return true;
    }

    private void writeSwitch(Bytes code, IntUnaryOperator distance) {
        int here = code.size();
        code.u1(opcode).add(new byte[padding(here)]);
        ByteBuffer in = ByteBuffer.wrap(bytes).position(1 + padding(offset));
        for (int word = 0; in.hasRemaining(); word++) {
            boolean isDistance = word == 0 || word >= 3 && (opcode == TABLESWITCH || word % 2 == 1);
            code.u4(isDistance ? distance.applyAsInt(in.getInt()) : in.getInt());
        }
    }

    private boolean isSwitch() {
        return isIn(TABLESWITCH, LOOKUPSWITCH);
    }

    private boolean isIn(int first, int last) {
        return first <= opcode && opcode <= last;
    }

    /** The table of a switch starts at a multiple of four. */
    private static int padding(int offset) {
        return 3 - offset % 4;
    }
}
