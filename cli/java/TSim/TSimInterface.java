package TSim;

import java.io.InputStream;
import java.io.OutputStream;
import trackside.run.Run;

/** The simulator as a solution sees it. It keeps nothing, so every run starts afresh. */
public final class TSimInterface {
    public static final int SWITCH_LEFT = 1;
    public static final int SWITCH_RIGHT = 2;

    private static final TSimInterface INSTANCE = new TSimInterface();

    private TSimInterface() {
    }

    public static TSimInterface getInstance() {
        return INSTANCE;
    }

    public static void init(InputStream in, OutputStream out) {
        // The run is connected already.
    }

    public void setDebug(boolean isOn) {
        // A recording shows the commands and events.
    }

    public void setSpeed(int train, int speed) throws CommandException {
        Run.current().command("SetSpeed " + train + " " + speed);
    }

    public void setSwitch(int x, int y, int side) throws CommandException {
        Run run = Run.current();
        if (side != SWITCH_LEFT && side != SWITCH_RIGHT) {
            run.noticeHere("setSwitch is given the side " + side + ", which is taken as SWITCH_RIGHT");
        }
        run.command("SetSwitch " + x + " " + y + (side == SWITCH_LEFT ? " LeftSwitch" : " RightSwitch"));
    }

    /** Blocks until this train has an event. A crash ends the run before it could be told. */
    public SensorEvent getSensor(int train) throws CommandException, InterruptedException {
        return Run.current().sensor(train);
    }
}
