package trackside.virtual;

import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** A ReentrantLock in virtual time. */
@SuppressWarnings("this-escape")
public class LabLock extends ReentrantLock {
    private static final long serialVersionUID = 1L;

    final transient Mutex state;

    public LabLock() {
        this(false);
    }

    public LabLock(boolean isFair) {
        super(isFair);
        state = new Mutex("lock", this, isFair ? Mutex.Order.FAIR : Mutex.Order.QUEUED_UNLESS_PASSED);
    }

    @Override
    public void lock() {
        state.lock(Patience.ENDLESS);
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        state.lock(Patience.UNTIL_INTERRUPTED).isDoneOrThrow();
    }

    @Override
    public boolean tryLock() {
        return state.tryLock();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        return state.lock(Patience.of(time, unit)).isDoneOrThrow();
    }

    @Override
    public void unlock() {
        state.unlock(Strand.beforeOperation(), 1);
    }

    @Override
    public Condition newCondition() {
        return new LabCondition(state);
    }

    @Override
    public int getHoldCount() {
        return state.depthOf(Strand.current());
    }

    @Override
    public boolean isHeldByCurrentThread() {
        return state.holders.contains(Strand.current());
    }

    @Override
    public boolean isLocked() {
        Strand.beforeOperation();
        return !state.holders.isEmpty();
    }

    @Override
    public boolean hasWaiters(Condition condition) {
        return !waitSet(condition).waiters.isEmpty();
    }

    @Override
    public int getWaitQueueLength(Condition condition) {
        return waitSet(condition).waiters.size();
    }

    @Override
    public String toString() {
        return "ReentrantLock@" + state.number + (state.holders.isEmpty() ? "[Unlocked]" : "[Locked]");
    }

    @Override
    protected Thread getOwner() {
        return state.holders.isEmpty() ? null : state.holders.get(0).face;
    }

    @Override
    protected Collection<Thread> getQueuedThreads() {
        return state.waitingThreads();
    }

    @Override
    protected Collection<Thread> getWaitingThreads(Condition condition) {
        return waitSet(condition).waitingThreads();
    }

    private WaitSet waitSet(Condition condition) {
        if (!(condition instanceof LabCondition) || ((LabCondition) condition).state.mutex != state) {
            throw new IllegalArgumentException("not owner");
        }
        state.requireHeld(Strand.beforeOperation());
        return ((LabCondition) condition).state;
    }
}
