package trackside.virtual;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import trackside.bytecode.Replaces;

/** The static and final methods of Thread and TimeUnit. */
public final class ThreadCalls {
    private ThreadCalls() {
    }

    @Replaces("java/lang/Thread.currentThread")
    public static Thread currentThread() {
        return Strand.current().face;
    }

    @Replaces("java/lang/Thread.interrupted")
    public static boolean interrupted() {
        return Strand.beforeOperation().takeInterrupt();
    }

    @Replaces("java/lang/Thread.yield")
    public static void giveWay() {
        Strand me = Strand.current();
        me.effort.operate();
        me.scheduler.giveWay(me);
    }

    @Replaces("java/lang/Thread.onSpinWait")
    public static void onSpinWait() {
        giveWay();
    }

    @Replaces("java/lang/Thread.sleep")
    public static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    @Replaces("java/lang/Thread.sleep")
    public static void sleep(long millis, int nanos) throws InterruptedException {
        long length = Patience.toNanos(millis, nanos);
        Strand me = Strand.current();
        me.run.idle("sleeps", length + me.scheduler.lateness(length));
    }

    @Replaces("java/lang/Thread.sleep")
    public static void sleep(Duration time) throws InterruptedException {
        sleep(TimeUnit.NANOSECONDS, TimeUnit.NANOSECONDS.convert(time));
    }

    @Replaces("java/util/concurrent/TimeUnit.sleep")
    public static void sleep(TimeUnit unit, long time) throws InterruptedException {
        if (time > 0) {
            sleep(unit.toMillis(time), (int) (unit.toNanos(time) % 1_000_000));
        }
    }

    @Replaces("java/lang/Thread.isAlive")
    public static boolean isAlive(Thread thread) {
        Strand.beforeOperation();
        return !isGone(thread);
    }

    @Replaces("java/lang/Thread.join")
    public static void join(Thread thread) throws InterruptedException {
        join(thread, 0, 0);
    }

    @Replaces("java/lang/Thread.join")
    public static void join(Thread thread, long millis) throws InterruptedException {
        join(thread, millis, 0);
    }

    @Replaces("java/lang/Thread.join")
    public static void join(Thread thread, long millis, int nanos) throws InterruptedException {
        awaitEnd(thread, Patience.ofMillis(millis, nanos));
    }

    @Replaces("java/lang/Thread.join")
    public static boolean join(Thread thread, Duration time) throws InterruptedException {
        return awaitEnd(thread, Patience.of(TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS));
    }

    @Replaces("java/util/concurrent/TimeUnit.timedJoin")
    public static void timedJoin(TimeUnit unit, Thread thread, long time) throws InterruptedException {
        awaitEnd(thread, Patience.of(time, unit));
    }

    private static boolean awaitEnd(Thread thread, Patience patience) throws InterruptedException {
        Strand me = Strand.beforeOperation();
        if (isGone(thread)) {
            return true;
        }
        String waiting = "waits for " + ((LabThread) thread).strand.tag() + " to end";
        return me.scheduler.await(me, () -> waiting, () -> isGone(thread), patience).isDoneOrThrow();
    }

    private static boolean isGone(Thread thread) {
        Strand strand = ((LabThread) thread).strand;
        return strand == null || strand.hasEnded;
    }
}
