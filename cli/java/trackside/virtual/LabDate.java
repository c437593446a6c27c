package trackside.virtual;

import java.util.Date;

/** A Date that reads the virtual clock. */
@SuppressWarnings("deprecation")
public class LabDate extends Date {
    private static final long serialVersionUID = 1L;

    public LabDate() {
        super(ClockCalls.currentTimeMillis());
    }

    public LabDate(long millis) {
        super(millis);
    }

    public LabDate(String text) {
        super(text);
    }

    public LabDate(int year, int month, int day) {
        super(year, month, day);
    }

    public LabDate(int year, int month, int day, int hour, int minute) {
        super(year, month, day, hour, minute);
    }

    public LabDate(int year, int month, int day, int hour, int minute, int second) {
        super(year, month, day, hour, minute, second);
    }
}
