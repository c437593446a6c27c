package trackside.virtual;

/** The state of a lock or of a monitor. */
final class Mutex extends Shared {
    /** Who gets it next. */
    enum Order { FAIR, QUEUED_UNLESS_PASSED, ANY }

    private final Order order;
    private int depth;

    Mutex(String kind, Object face, Order order) {
        super(kind, face);
        this.order = order;
    }

    int depthOf(Strand me) {
        return holders.contains(me) ? depth : 0;
    }

    Wake lock(Patience patience) {
        Strand me = Strand.beforeOperation();
        if (patience.isInterruptible && me.takeInterrupt()) {
            return Wake.INTERRUPTED;
        }
        return lock(me, 1, patience);
    }

    /** Takes it so many times over. */
    Wake lock(Strand me, int times, Patience patience) {
        Wake wake = Wake.DONE;
        boolean mustQueue = order == Order.FAIR && !waiters.isEmpty() && !isFirst(me);
        if (!holders.contains(me) && (depth > 0 || mustQueue)) {
            wake = queue(me, () -> depth == 0 && (order == Order.ANY || isFirst(me)), patience);
        }
        if (wake == Wake.DONE) {
            take(me, times);
        }
        return wake;
    }

    boolean tryLock() {
        Strand me = Strand.beforeOperation();
        if (depth > 0 && !holders.contains(me)) {
            note(me, "fails to lock");
            return false;
        }
        take(me, 1);
        return true;
    }

    void unlock(Strand me, int times) {
        requireHeld(me);
        depth -= times;
        if (depth == 0) {
            holders.clear();
            note(me, "unlocks");
        }
    }

    void requireHeld(Strand me) {
        if (!holders.contains(me)) {
            throw new IllegalMonitorStateException("current thread is not owner");
        }
    }

    private void take(Strand me, int times) {
        waiters.remove(me);
        depth += times;
        if (holders.isEmpty()) {
            holders.add(me);
            note(me, "locks");
        }
    }
}
