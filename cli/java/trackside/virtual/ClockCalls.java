package trackside.virtual;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import trackside.bytecode.Replaces;

/** Java's clocks, which show virtual time. */
public final class ClockCalls {
    /** Every run starts at the same moment, in milliseconds since 1970. */
    private static final long START = 1_700_000_000_000L;

    private ClockCalls() {
    }

    /** Reading a clock counts as an operation, so a loop that waits for it lets time pass. */
    @Replaces("java/lang/System.nanoTime")
    public static long nanoTime() {
        return START + Strand.beforeOperation().scheduler.now();
    }

    @Replaces("java/lang/System.currentTimeMillis")
    public static long currentTimeMillis() {
        return START + Strand.beforeOperation().scheduler.now() / 1_000_000;
    }

    @Replaces("java/time/Instant.now")
    public static Instant instant() {
        return Instant.ofEpochMilli(currentTimeMillis());
    }

    @Replaces("java/time/LocalDateTime.now")
    public static LocalDateTime dateAndTime() {
        return LocalDateTime.ofInstant(instant(), ZoneOffset.UTC);
    }

    @Replaces("java/time/LocalDate.now")
    public static LocalDate date() {
        return dateAndTime().toLocalDate();
    }

    @Replaces("java/time/LocalTime.now")
    public static LocalTime time() {
        return dateAndTime().toLocalTime();
    }
}
