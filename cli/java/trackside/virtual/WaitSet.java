package trackside.virtual;

/** The threads that wait for a condition, or in a monitor. None wakes without a cause. */
final class WaitSet extends Shared {
    /** The kind of the one that every monitor has. */
    static final String OF_MONITOR = "wait set";

    final Mutex mutex;

    WaitSet(String kind, Object face, Mutex mutex) {
        super(kind, face);
        this.mutex = mutex;
    }

    Wake await(Patience patience) {
        Strand me = Strand.beforeOperation();
        mutex.requireHeld(me);
        if (patience.isInterruptible && me.takeInterrupt()) {
            return Wake.INTERRUPTED;
        }
        int depth = mutex.depthOf(me);
        mutex.unlock(me, depth);
        Wake wake = queue(me, () -> !waiters.contains(me), patience);
        mutex.lock(me, depth, Patience.ENDLESS);
        return wake;
    }

    /** A condition wakes the thread that has waited longest, and a monitor any. */
    void signal(boolean all) {
        Strand me = Strand.beforeOperation();
        mutex.requireHeld(me);
        int count = all ? waiters.size() : Math.min(1, waiters.size());
        for (int left = count; left > 0; left--) {
            mutex.waiters.add(waiters.remove(OF_MONITOR.equals(kind) ? me.scheduler.choose(waiters.size()) : 0));
        }
        note(me, "signals");
    }
}
