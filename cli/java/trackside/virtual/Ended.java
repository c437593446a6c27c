package trackside.virtual;

/** Unwinds a thread whose run is over. Every loop throws it again, so a solution cannot catch it for good. */
final class Ended extends Error {
    private static final long serialVersionUID = 1L;

    Ended() {
        super("the run is over", null, false, false);
    }
}
