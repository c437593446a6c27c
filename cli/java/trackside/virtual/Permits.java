package trackside.virtual;

/** The state of a semaphore. It has no owner, so whoever has acquired and not released counts as holding it. */
final class Permits extends Shared {
    int available;

    private final boolean isFair;
    private boolean isBinary;

    Permits(Object face, int permits, boolean isFair) {
        super("semaphore", face);
        this.isFair = isFair;
        available = permits;
        isBinary = permits == 1;
        note(Strand.current(), "makes");
    }

    /** As in Java, those who wait keep their order, but a newcomer may pass them unless the semaphore is fair. */
    Wake acquire(int count, Patience patience) {
        Strand me = begin(count);
        if (patience.isInterruptible && me.takeInterrupt()) {
            return Wake.INTERRUPTED;
        }
        Wake wake = Wake.DONE;
        if (available < count || isFair && !waiters.isEmpty()) {
            wake = queue(me, () -> isFirst(me) && available >= count, patience);
        }
        if (wake == Wake.DONE) {
            take(me, count);
        }
        return wake;
    }

    /** This passes the queue even of a fair semaphore. */
    boolean tryAcquire(int count) {
        Strand me = begin(count);
        if (available < count) {
            note(me, "fails to acquire");
            return false;
        }
        take(me, count);
        return true;
    }

    void release(int count) {
        Strand me = begin(count);
        if (available + count < available) {
            throw new Error("Maximum permit count exceeded");
        }
        available += count;
        for (int left = count; left > 0 && !holders.isEmpty(); left--) {
            holders.remove(Math.max(0, holders.indexOf(me)));
        }
        note(me, "releases");
        if (isBinary && available > 1) {
            isBinary = false;
            run.noticeHere("The semaphore " + tag() + " starts with one permit, but a release gives it a second");
        }
    }

    int drain() {
        Strand me = begin(0);
        int count = available;
        take(me, count);
        return count;
    }

    void reduce(int count) {
        Strand me = begin(count);
        available -= count;
        note(me, "reduces");
    }

    @Override
    String remark() {
        return available + (available == 1 ? " permit" : " permits");
    }

    private static Strand begin(int count) {
        if (count < 0) {
            throw new IllegalArgumentException();
        }
        return Strand.beforeOperation();
    }

    private void take(Strand me, int count) {
        available -= count;
        // A semaphore that signals is never released by its taker, who would pile up here.
        if (count > 0 && !holders.contains(me)) {
            holders.add(me);
        }
        note(me, "acquires");
    }
}
