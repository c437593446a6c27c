package trackside.virtual;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A Condition in virtual time. */
final class LabCondition implements Condition {
    final WaitSet state;

    LabCondition(Mutex lock) {
        state = new WaitSet("condition", this, lock);
    }

    @Override
    public void await() throws InterruptedException {
        state.await(Patience.UNTIL_INTERRUPTED).isDoneOrThrow();
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        return state.await(Patience.of(time, unit)).isDoneOrThrow();
    }

    @Override
    public void awaitUninterruptibly() {
        state.await(Patience.ENDLESS);
    }

    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
        long start = state.run.scheduler.now();
        await(nanos, TimeUnit.NANOSECONDS);
        return Math.max(0, nanos) - (state.run.scheduler.now() - start);
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        return await(deadline.getTime() - ClockCalls.currentTimeMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void signal() {
        state.signal(false);
    }

    @Override
    public void signalAll() {
        state.signal(true);
    }
}
