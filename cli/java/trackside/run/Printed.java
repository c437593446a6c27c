package trackside.run;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Keeps the end of what a solution prints. */
final class Printed extends OutputStream {
    private static final int MOST_LINES = 8;

    private final byte[] ring = new byte[4096];
    private long written;

    @Override
    public synchronized void write(int value) {
        ring[(int) (written++ % ring.length)] = (byte) value;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int index = offset; index < offset + length; index++) {
            write(bytes[index]);
        }
    }

    /** Without the frames of a printed stack trace that are not the solution's. */
    synchronized List<String> lastLines() {
        byte[] bytes = new byte[(int) Math.min(written, ring.length)];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = ring[(int) ((written - bytes.length + index) % ring.length)];
        }
        String own = "\tat " + Loader.NAME + "//";
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines()
            .filter(line -> !line.isBlank() && (line.startsWith(own) || !line.startsWith("\tat ")))
            .map(line -> line.replace(own, "  at ")).collect(Collectors.toList());
        return lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size());
    }
}
