package trackside.run;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;

/** What a solution gets when it starts a program: a simulator that never ends, or another that has ended already. */
final class LabProcess extends Process {
    private final boolean isSimulator;

    LabProcess(String command) {
        isSimulator = command.matches("(?is).*(--speed|\\.map\\b|tsim\\S* +\\S).*");
        if (!isSimulator) {
            Run.current().noticeHere("The program “" + command + "” is not started");
        }
    }

    @Override
    public OutputStream getOutputStream() {
        return OutputStream.nullOutputStream();
    }

    @Override
    public InputStream getInputStream() {
        return isSimulator ? new Silence("output of tsim") : InputStream.nullInputStream();
    }

    @Override
    public InputStream getErrorStream() {
        return getInputStream();
    }

    @Override
    public int waitFor() throws InterruptedException {
        waitFor(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        return 0;
    }

    @Override
    public boolean waitFor(long time, TimeUnit unit) throws InterruptedException {
        if (isSimulator) {
            Run.current().idle("waits for tsim to end", unit.toNanos(time));
        }
        return !isSimulator;
    }

    @Override
    public int exitValue() {
        if (isSimulator) {
            throw new IllegalThreadStateException("tsim is still running");
        }
        return 0;
    }

    @Override
    public void destroy() {
        if (isSimulator) {
            Run.current().exit("ends tsim");
        }
    }
}
