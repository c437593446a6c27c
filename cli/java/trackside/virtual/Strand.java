package trackside.virtual;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import trackside.run.Run;

/** The real thread that carries one of the solution's. It runs only while the scheduler has chosen it. */
final class Strand extends Thread {
    final VirtualRun run;
    final Scheduler scheduler;
    final int number;
    /** The thread as the solution sees it, which is never really started. */
    final LabThread face;
    final Effort effort = new Effort(this);
    /** The monitors of the synchronized methods that it is in. */
    final Deque<Object> methodMonitors = new ArrayDeque<>();

    /** The first train whose sensors it has asked for, or 0. */
    int train;
    boolean hasEnded;
    boolean isInterruptPending;

    /** While it waits: for what, in words and as a test. Otherwise they are null. */
    Supplier<String> waiting;
    BooleanSupplier isDone;
    long deadline;
    boolean isInterruptible;
    /** When it last gave up its turn, in turns. */
    long lastTurn;

    private final Run.Body body;

    Strand(VirtualRun run, int number, LabThread face, Run.Body body) {
        super("strand " + number);
        this.run = run;
        this.scheduler = run.scheduler;
        this.number = number;
        this.face = face;
        this.body = body;
    }

    /** The calling thread, if its run goes on. */
    static Strand current() {
        Thread thread = Thread.currentThread();
        if (!(thread instanceof Strand) || ((Strand) thread).run.isOver()) {
            throw new Ended();
        }
        return (Strand) thread;
    }

    /** The same, at the start of an operation that other threads can see. Any of them may go first. */
    static Strand beforeOperation() {
        Strand me = current();
        me.effort.operate();
        me.scheduler.mayPreempt(me, Scheduler.OFTEN);
        return me;
    }

    @Override
    public void run() {
        try {
            scheduler.awaitTurn(this);
            body.run();
            scheduler.retire(this);
        } catch (Ended ended) {
            return;
        } catch (Throwable thrown) {
            if (!run.isOver()) {
                run.uncaught(thrown);
            }
        }
    }

    boolean canRun(long now) {
        return isDone == null || deadline <= now || isInterruptible && isInterruptPending || isDone.getAsBoolean();
    }

    boolean takeInterrupt() {
        boolean was = isInterruptPending;
        isInterruptPending = false;
        return was;
    }

    /** How it is named in a line to `trackside lab`, which knows its name only at the end. */
    String tag() {
        return "{t" + number + "}";
    }
}
