package trackside.virtual;

import java.util.concurrent.TimeUnit;

/** What, other than success, may end a wait. */
final class Patience {
    static final Patience ENDLESS = new Patience(Long.MAX_VALUE, false);
    static final Patience UNTIL_INTERRUPTED = new Patience(Long.MAX_VALUE, true);

    final long nanos;
    final boolean isInterruptible;

    private Patience(long nanos, boolean isInterruptible) {
        this.nanos = nanos;
        this.isInterruptible = isInterruptible;
    }

    static Patience of(long time, TimeUnit unit) {
        return new Patience(unit.toNanos(time), true);
    }

    /** For wait and join, where zero means for ever. */
    static Patience ofMillis(long millis, int nanos) {
        long checked = toNanos(millis, nanos);
        return checked == 0 ? UNTIL_INTERRUPTED : new Patience(checked, true);
    }

    /** Refuses what Java's sleep, wait and join refuse. */
    static long toNanos(long millis, int nanos) {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (nanos < 0 || nanos > 999_999) {
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        }
        return Math.min(TimeUnit.MILLISECONDS.toNanos(millis), Long.MAX_VALUE - nanos) + nanos;
    }
}
