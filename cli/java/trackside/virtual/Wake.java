package trackside.virtual;

/** Why a wait has ended. */
enum Wake {
    DONE, TIMED_OUT, INTERRUPTED;

    /** As Java's timed waits tell it. */
    boolean isDoneOrThrow() throws InterruptedException {
        if (this == INTERRUPTED) {
            throw new InterruptedException();
        }
        return this == DONE;
    }
}
