package trackside.run;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** The pipes to `trackside lab`, which has the physics. Its `trial.rs` lists the lines. */
public final class Link {
    private final BufferedReader in =
        new BufferedReader(new InputStreamReader(new FileInputStream(FileDescriptor.in), StandardCharsets.UTF_8));
    private final Writer out =
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8));
    private volatile long linesRead;

    /** Sends a line, at the latest before the next is read. */
    public synchronized void tell(Object... fields) {
        // An overflowing stack may have cut the last line short, so each begins with a line break.
        StringBuilder line = new StringBuilder("\n");
        for (Object field : fields) {
            line.append(String.valueOf(field).replace('\t', ' ').replace('\n', ' ').replace('\r', ' ')).append('\t');
        }
        line.setCharAt(line.length() - 1, '\n');
        try {
            out.append(line);
        } catch (IOException gone) {
            halt();
        }
    }

    /** The next line. If there is none, nobody is left to work for. */
    public synchronized String read() {
        String line;
        try {
            out.flush();
            line = in.readLine();
        } catch (IOException gone) {
            line = null;
        }
        if (line == null) {
            halt();
        }
        linesRead++;
        return line;
    }

    /** Ends this process, whatever threads it still has. */
    public synchronized void close() {
        try {
            out.flush();
        } catch (IOException gone) {
            halt();
        }
        halt();
    }

    long linesRead() {
        return linesRead;
    }

    private static void halt() {
        Runtime.getRuntime().halt(0);
    }
}
