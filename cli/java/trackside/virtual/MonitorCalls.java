package trackside.virtual;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import trackside.bytecode.Replaces;

/** Waiting and notifying, and the final methods that ask who waits. */
public final class MonitorCalls {
    private MonitorCalls() {
    }

    @Replaces("java/lang/Object.wait")
    public static void await(Object monitor) throws InterruptedException {
        await(monitor, 0, 0);
    }

    @Replaces("java/lang/Object.wait")
    public static void await(Object monitor, long millis) throws InterruptedException {
        await(monitor, millis, 0);
    }

    @Replaces("java/lang/Object.wait")
    public static void await(Object monitor, long millis, int nanos) throws InterruptedException {
        waitSet(monitor).await(Patience.ofMillis(millis, nanos)).isDoneOrThrow();
    }

    @Replaces("java/util/concurrent/TimeUnit.timedWait")
    public static void timedWait(TimeUnit unit, Object monitor, long time) throws InterruptedException {
        if (time > 0) {
            waitSet(monitor).await(Patience.of(time, unit)).isDoneOrThrow();
        }
    }

    @Replaces("java/lang/Object.notify")
    public static void signal(Object monitor) {
        waitSet(monitor).signal(false);
    }

    @Replaces("java/lang/Object.notifyAll")
    public static void signalAll(Object monitor) {
        waitSet(monitor).signal(true);
    }

    @Replaces("java/lang/Thread.holdsLock")
    public static boolean holdsLock(Object monitor) {
        return waitSet(monitor).mutex.holders.contains(Strand.current());
    }

    @Replaces("java/util/concurrent/Semaphore.getQueueLength")
    public static int getQueueLength(Semaphore semaphore) {
        Strand.beforeOperation();
        return ((LabSemaphore) semaphore).state.waiters.size();
    }

    @Replaces("java/util/concurrent/locks/ReentrantLock.getQueueLength")
    public static int getQueueLength(ReentrantLock lock) {
        Strand.beforeOperation();
        return ((LabLock) lock).state.waiters.size();
    }

    @Replaces("java/util/concurrent/Semaphore.hasQueuedThreads")
    public static boolean hasQueuedThreads(Semaphore semaphore) {
        return getQueueLength(semaphore) > 0;
    }

    @Replaces("java/util/concurrent/locks/ReentrantLock.hasQueuedThreads")
    public static boolean hasQueuedThreads(ReentrantLock lock) {
        return getQueueLength(lock) > 0;
    }

    @Replaces("java/util/concurrent/locks/ReentrantLock.hasQueuedThread")
    public static boolean hasQueuedThread(ReentrantLock lock, Thread thread) {
        Strand.beforeOperation();
        return ((LabLock) lock).state.waiters.contains(((LabThread) thread).strand);
    }

    private static WaitSet waitSet(Object monitor) {
        return VirtualRun.active().monitor(monitor);
    }
}
