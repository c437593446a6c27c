package trackside.virtual;

import trackside.run.Places;

/**
 * Counts what a thread does within one instant, to tell when it is in a busy loop.
 *
 * <p>A loop that polls works on a real computer, where time passes by itself. So it is slowed to a few rounds a tick.
 * A loop that only computes takes no time, and ends the run if it does not end.
 */
final class Effort {
    private static final int OPERATION = 50;
    private static final int COMMAND = 1_000;
    /** In rounds of a loop that polls. */
    private static final int BUSY = 200_000;
    private static final int EACH_TICK = 1_000;
    private static final int ENDLESS = 100_000_000;
    private static final int ROUNDS_IN_A_TURN = 1 << 16;

    private final Strand strand;
    private int polls;
    private int rounds;
    private boolean hasWritten;
    private boolean isBusy;
    private boolean isReported;

    Effort(Strand strand) {
        this.strand = strand;
    }

    boolean isBusy() {
        return isBusy;
    }

    /** Time has passed while the thread waited of its own accord. */
    void rest() {
        polls = 0;
        rounds = 0;
        isBusy = false;
    }

    void write() {
        hasWritten = true;
    }

    void operate() {
        spend(OPERATION);
    }

    /** A thread that has just left its busy loop may have several commands to give at once. */
    void command() {
        spend(isBusy ? OPERATION : COMMAND);
    }

    /** A round that has changed something is work, and not a wait. */
    void poll() {
        if (hasWritten) {
            hasWritten = false;
            compute();
        } else {
            spend(1);
        }
    }

    void compute() {
        if (++rounds % ROUNDS_IN_A_TURN == 0) {
            strand.scheduler.giveWay(strand);
        }
        if (rounds == ENDLESS) {
            strand.run.fail("stuck", strand.number, "is in a busy loop, which is ended after 100 million rounds",
                Places.of(new Throwable().getStackTrace()));
            strand.scheduler.stay();
        }
    }

    private void spend(int cost) {
        polls += cost;
        if (polls <= BUSY) {
            return;
        }
        if (!isReported) {
            isReported = true;
            strand.run.noticeHere("A thread waits in a busy loop, which is given a few rounds in each tick");
        }
        isBusy = true;
        strand.scheduler.waitForTick(strand);
        // That wait was no rest.
        polls = BUSY - EACH_TICK;
        isBusy = true;
    }
}
