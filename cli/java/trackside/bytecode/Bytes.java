package trackside.bytecode;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Writes and reads the big-endian numbers of a class file. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    static int readU1(ByteBuffer in) {
        return Byte.toUnsignedInt(in.get());
    }

    static int readU2(ByteBuffer in) {
        return in.getChar();
    }

    static byte[] read(ByteBuffer in, int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }

    Bytes u1(int value) {
        out.write(value);
        return this;
    }

    Bytes u2(int value) {
        return u1(value >> 8).u1(value);
    }

    Bytes u4(int value) {
        return u2(value >> 16).u2(value);
    }

    Bytes add(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
