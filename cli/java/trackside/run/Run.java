package trackside.run;

import TSim.CommandException;
import TSim.SensorEvent;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** One run of a solution at one pair of speeds: what is the same in virtual and in real time. */
public abstract class Run {
    /** The length of a tick at the course's pace, in nanoseconds. */
    public static final long TICK = 20_000_000;

    /** A run that asks the simulator nothing for this long is hanging. */
    private static final int PATIENCE_SECONDS = 10;
    private static final int CHECKS_PER_SECOND = 10;
    private static volatile Run current;

    /** What the first thread does. */
    public interface Body {
        void run() throws Throwable;
    }

    protected final Link link;

    private final CountDownLatch ended = new CountDownLatch(1);
    private final Printed printed = new Printed();
    /** A bit for each train whose sensors a thread has listened to, and none does now. */
    private final AtomicInteger unheard = new AtomicInteger();
    private volatile boolean isSpent;

    protected Run(Link link) {
        this.link = link;
    }

    public static Run current() {
        return current;
    }

    /** Runs to the end, and reports. Returns whether this process is fit for another run. */
    public final boolean perform(Body main) {
        current = this;
        PrintStream out = new PrintStream(printed, false, StandardCharsets.UTF_8);
        System.setOut(out);
        System.setErr(out);
        System.setIn(new Silence("the keyboard"));
        try {
            begin(main);
            awaitEnd();
            isSpent |= !finish();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
        return !isSpent;
    }

    /** Gives a command, and waits for its reply. */
    public void command(String command) throws CommandException {
        String reply;
        synchronized (link) {
            if (isOver()) {
                return;
            }
            link.tell("command", command);
            reply = link.read();
        }
        if (!"SuccessStatus".equals(reply)) {
            link.tell("refused", thread(), command, reply, Places.here());
            throw new CommandException(command + " is refused with " + reply);
        }
    }

    /** The train's next event. */
    public final SensorEvent sensor(int train) throws InterruptedException {
        int bit = train > 0 && train < Integer.SIZE ? 1 << train : 0;
        unheard.updateAndGet(trains -> trains & ~bit);
        try {
            return awaitEvent(train);
        } finally {
            unheard.updateAndGet(trains -> trains | bit);
        }
    }

    /** Does nothing for so many nanoseconds. */
    public abstract void idle(String doing, long nanos) throws InterruptedException;

    public final void noticeHere(String text) {
        link.tell("notice", text, Places.here());
    }

    /** The calling thread ends the program, and so the run. */
    public final void exit(String deed) {
        fail("exception", thread(), deed, Places.of(new Throwable().getStackTrace()));
        stay();
    }

    /** Ends the run, because a thread has died of this. */
    public final void uncaught(Throwable thrown) {
        // After these, the link or the scheduler may have been left half way.
        isSpent |= thrown instanceof VirtualMachineError;
        Throwable cause = thrown;
        for (int depth = 0; depth < 10 && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        fail("exception", thread(), "throws " + cause, Places.of(cause.getStackTrace()));
    }

    /** Ends the run with an outcome, unless it has one. */
    public final void fail(String outcome, long thread, String deed, String places) {
        synchronized (link) {
            if (!isOver()) {
                link.tell("fault", outcome, thread, deed, places);
                end();
            }
        }
    }

    public final boolean isOver() {
        return ended.getCount() == 0;
    }

    /** Lets ticks pass, up to the first event. Returns how many did, or -1 if the run has ended. */
    public final long pass(long most, Consumer<SensorEvent> listener) {
        synchronized (link) {
            if (isOver()) {
                return -1;
            }
            link.tell("pass", most, unheard.get());
            while (true) {
                String[] words = link.read().split(" ");
                if ("passed".equals(words[0])) {
                    return Long.parseLong(words[1]);
                }
                if ("stop".equals(words[0])) {
                    end();
                    return -1;
                }
                listener.accept(new SensorEvent(Integer.parseInt(words[1]), Integer.parseInt(words[2]),
                    Integer.parseInt(words[3]), "active".equals(words[4]) ? SensorEvent.ACTIVE : SensorEvent.INACTIVE));
            }
        }
    }

    protected abstract SensorEvent awaitEvent(int train) throws InterruptedException;

    /** Starts the first thread. */
    protected abstract void begin(Body main);

    /** The number of the calling thread. */
    protected abstract long thread();

    /** Keeps the calling thread where it is, now that the run is over. */
    protected abstract void stay();

    /** Blames the thread that does not get on. */
    protected abstract void hang(String deed);

    /** Tells where the threads stand, and ends them. Returns whether they all did end. */
    protected abstract boolean finish() throws InterruptedException;

    /** What the threads print while they are being ended is of no interest. */
    private void end() {
        printed.lastLines().forEach(line -> link.tell("printed", line));
        ended.countDown();
    }

    /** Counts checks and not seconds, so that a suspended computer is no hang. */
    private void awaitEnd() throws InterruptedException {
        long seen = -1;
        int quiet = 0;
        while (!ended.await(1000 / CHECKS_PER_SECOND, TimeUnit.MILLISECONDS)) {
            quiet = link.linesRead() == seen ? quiet + 1 : 0;
            seen = link.linesRead();
            if (quiet == PATIENCE_SECONDS * CHECKS_PER_SECOND) {
                isSpent = true;
                hang("hangs: it has not let time pass for " + PATIENCE_SECONDS + " real seconds");
            }
        }
    }
}
