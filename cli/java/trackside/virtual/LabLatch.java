package trackside.virtual;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A CountDownLatch in virtual time. Its superclass keeps the count. */
@SuppressWarnings("this-escape")
public class LabLatch extends CountDownLatch {
    private final Shared state = new Shared("latch", this);

    public LabLatch(int count) {
        super(count);
    }

    @Override
    public void await() throws InterruptedException {
        awaitZero(Patience.UNTIL_INTERRUPTED);
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        return awaitZero(Patience.of(time, unit));
    }

    @Override
    public void countDown() {
        state.note(Strand.beforeOperation(), "counts down");
        super.countDown();
    }

    private boolean awaitZero(Patience patience) throws InterruptedException {
        Strand me = Strand.beforeOperation();
        if (me.takeInterrupt()) {
            throw new InterruptedException();
        }
        if (super.getCount() > 0 && !state.queue(me, () -> super.getCount() == 0, patience).isDoneOrThrow()) {
            return false;
        }
        state.note(me, "passes");
        return true;
    }
}
