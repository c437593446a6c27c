package trackside.run;

import java.io.InputStream;
import java.io.InterruptedIOException;

/** Input on which nothing ever arrives. */
final class Silence extends InputStream {
    private final String what;

    Silence(String what) {
        this.what = what;
    }

    @Override
    public int read() throws InterruptedIOException {
        try {
            Run.current().idle("waits for " + what, Long.MAX_VALUE);
            return -1;
        } catch (InterruptedException interrupted) {
            throw new InterruptedIOException();
        }
    }
}
