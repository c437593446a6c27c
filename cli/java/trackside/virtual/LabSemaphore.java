package trackside.virtual;

import java.util.Collection;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A Semaphore in virtual time. Its methods do not call each other, as a subclass may override any of them. */
@SuppressWarnings("this-escape")
public class LabSemaphore extends Semaphore {
    private static final long serialVersionUID = 1L;

    final transient Permits state;

    public LabSemaphore(int permits) {
        this(permits, false);
    }

    public LabSemaphore(int permits, boolean isFair) {
        super(permits, isFair);
        state = new Permits(this, permits, isFair);
    }

    @Override
    public void acquire() throws InterruptedException {
        state.acquire(1, Patience.UNTIL_INTERRUPTED).isDoneOrThrow();
    }

    @Override
    public void acquire(int count) throws InterruptedException {
        state.acquire(count, Patience.UNTIL_INTERRUPTED).isDoneOrThrow();
    }

    @Override
    public void acquireUninterruptibly() {
        state.acquire(1, Patience.ENDLESS);
    }

    @Override
    public void acquireUninterruptibly(int count) {
        state.acquire(count, Patience.ENDLESS);
    }

    @Override
    public boolean tryAcquire() {
        return state.tryAcquire(1);
    }

    @Override
    public boolean tryAcquire(int count) {
        return state.tryAcquire(count);
    }

    @Override
    public boolean tryAcquire(long time, TimeUnit unit) throws InterruptedException {
        return state.acquire(1, Patience.of(time, unit)).isDoneOrThrow();
    }

    @Override
    public boolean tryAcquire(int count, long time, TimeUnit unit) throws InterruptedException {
        return state.acquire(count, Patience.of(time, unit)).isDoneOrThrow();
    }

    @Override
    public void release() {
        state.release(1);
    }

    @Override
    public void release(int count) {
        state.release(count);
    }

    @Override
    public int availablePermits() {
        Strand.beforeOperation();
        return state.available;
    }

    @Override
    public int drainPermits() {
        return state.drain();
    }

    @Override
    public String toString() {
        return "Semaphore@" + state.number + "[Permits = " + state.available + "]";
    }

    @Override
    protected void reducePermits(int count) {
        state.reduce(count);
    }

    @Override
    protected Collection<Thread> getQueuedThreads() {
        return state.waitingThreads();
    }
}
