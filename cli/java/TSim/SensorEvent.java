package TSim;

/** A train has reached a sensor, or has left it. */
public class SensorEvent {
    public static final int ACTIVE = 1;
    public static final int INACTIVE = 2;

    private final int train;
    private final int x;
    private final int y;
    private final int status;

    public SensorEvent(int train, int x, int y, int status) {
        this.train = train;
        this.x = x;
        this.y = y;
        this.status = status;
    }

    public int getTrainId() {
        return train;
    }

    public int getXpos() {
        return x;
    }

    public int getYpos() {
        return y;
    }

    public int getStatus() {
        return status;
    }

    @Override
    public String toString() {
        return "Sensor " + train + " " + x + " " + y + (status == ACTIVE ? " active" : " inactive");
    }
}
