package trackside.virtual;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import trackside.run.Places;
import trackside.run.Run;

/**
 * Lets one thread run at a time, and moves the clock only when none can.
 *
 * <p>In the first schedule a thread runs until it waits or gives a command, and then the one that has waited longest
 * goes on. In the others, seeded dice choose the thread, and also preempt it wherever others could see the difference.
 */
final class Scheduler {
    /** The odds against a preemption. A race is between a check and a change, so changes get the better odds. */
    static final int OFTEN = 2;
    static final int SELDOM = 16;

    /** No real timer is finer than this, in nanoseconds. */
    private static final long SHORTEST_WAIT = 1_000_000;
    private static final Comparator<Strand> PLAIN_ORDER =
        Comparator.comparing((Strand it) -> it.effort.isBusy()).thenComparingLong(it -> it.lastTurn);

    /** Those that have not ended. */
    final List<Strand> strands = new ArrayList<>();

    private final VirtualRun run;
    /** Null in the first schedule. */
    private final Random dice;
    private final boolean oversleeps;
    private volatile Strand running;
    private volatile boolean isUnwinding;
    private long now;
    private long turns;

    Scheduler(VirtualRun run, int schedule, long seed) {
        this.run = run;
        dice = schedule == 1 ? null : new Random(seed);
        // The odd schedules are aimed at a tick, and would miss it.
        oversleeps = schedule > 2 && schedule % 2 == 0;
    }

    /** Nanoseconds since the start. */
    long now() {
        return now;
    }

    Strand running() {
        return running;
    }

    /** The index of the one that is chosen among so many waiting threads, where Java promises no order. */
    int choose(int count) {
        return dice == null || count == 1 ? 0 : dice.nextInt(count);
    }

    void start(Strand strand) {
        strand.lastTurn = turns++;
        strands.add(strand);
        if (running == null) {
            running = strand;
        }
        strand.start();
    }

    void retire(Strand me) {
        if (!run.isOver()) {
            me.hasEnded = true;
            strands.remove(me);
            handTo(next());
        }
    }

    void mayPreempt(Strand me, int odds) {
        if (dice != null && dice.nextInt(odds) == 0) {
            giveWay(me);
        }
    }

    /** Lets another thread go on, if one can. A command does so in the first schedule, as its reply takes time. */
    void afterCommand(Strand me) {
        if (dice == null) {
            giveWay(me);
        }
    }

    void giveWay(Strand me) {
        Strand other = pick(me);
        // Another thread that needed such a lock would block for real, and never give the turn back.
        if (other != null && !Places.mayHoldHiddenLock()) {
            switchTo(me, other);
        }
    }

    /** Waits until a test holds. It still does when this returns DONE. */
    Wake await(Strand me, Supplier<String> waiting, BooleanSupplier isDone, Patience patience) {
        long nanos = patience.nanos <= 0 ? 0 : Math.max(patience.nanos, SHORTEST_WAIT);
        me.isInterruptible = patience.isInterruptible;
        block(me, waiting, isDone, Math.min(nanos, Long.MAX_VALUE - now) + now);
        if (isDone.getAsBoolean()) {
            return Wake.DONE;
        }
        return patience.isInterruptible && me.takeInterrupt() ? Wake.INTERRUPTED : Wake.TIMED_OUT;
    }

    /** A real sleep ends a little late. That changes which events of two trains fall in one tick. */
    long lateness(long nanos) {
        boolean isLate = oversleeps && nanos > 0 && nanos < Long.MAX_VALUE / 2;
        return isLate ? dice.nextInt((int) Math.min(2 * Run.TICK, nanos / 20 + 1)) : 0;
    }

    void waitForTick(Strand me) {
        me.isInterruptible = false;
        block(me, () -> "is in a busy loop", () -> false, (now / Run.TICK + 1) * Run.TICK);
    }

    void awaitTurn(Strand me) {
        while (running != me) {
            if (isUnwinding) {
                throw new Ended();
            }
            LockSupport.park();
        }
    }

    /** Keeps the calling thread where it stands until that has been reported. */
    void stay() {
        while (!isUnwinding) {
            LockSupport.park();
        }
        throw new Ended();
    }

    /** Ends the threads. Returns whether they all did end. */
    boolean unwind(List<Strand> all) throws InterruptedException {
        isUnwinding = true;
        for (Strand strand : all) {
            LockSupport.unpark(strand);
            strand.join(1000);
            if (strand.isAlive()) {
                return false;
            }
        }
        return true;
    }

    private void block(Strand me, Supplier<String> waiting, BooleanSupplier isDone, long deadline) {
        long start = now;
        me.waiting = waiting;
        me.isDone = isDone;
        me.deadline = deadline;
        switchTo(me, next());
        me.waiting = null;
        me.isDone = null;
        if (now > start) {
            me.effort.rest();
        }
    }

    private void switchTo(Strand me, Strand other) {
        me.lastTurn = turns++;
        if (other != me) {
            handTo(other);
            awaitTurn(me);
        }
    }

    private void handTo(Strand other) {
        running = other;
        LockSupport.unpark(other);
    }

    /** The thread to go on, after as much time as it takes for there to be one. */
    private Strand next() {
        Strand next = pick(null);
        while (next == null) {
            passTime();
            next = pick(null);
        }
        return next;
    }

    private Strand pick(Strand except) {
        Strand best = null;
        int count = 0;
        for (Strand strand : strands) {
            if (strand != except && strand.canRun(now)) {
                count++;
                if (best == null || (dice == null ? PLAIN_ORDER.compare(strand, best) < 0 : dice.nextInt(count) == 0)) {
                    best = strand;
                }
            }
        }
        return best;
    }

    /** Up to the first deadline, or to the first tick with an event. */
    private void passTime() {
        long deadline = Long.MAX_VALUE;
        for (Strand strand : strands) {
            deadline = Math.min(deadline, strand.deadline);
        }
        long ticks = deadline / Run.TICK - now / Run.TICK;
        if (ticks == 0) {
            now = deadline;
            return;
        }
        long passed = run.pass(deadline == Long.MAX_VALUE ? -1 : ticks, run::deliver);
        if (passed < 0) {
            stay();
        }
        now = (now / Run.TICK + passed) * Run.TICK;
    }
}
