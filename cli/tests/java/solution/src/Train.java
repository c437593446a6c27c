import static TSim.TSimInterface.SWITCH_LEFT;
import static TSim.TSimInterface.SWITCH_RIGHT;

import TSim.CommandException;
import TSim.SensorEvent;
import TSim.TSimInterface;
import java.util.function.Supplier;

/** Drives one train. Of two parallel roads, only the first needs a section: the other train has the other. */
final class Train extends Thread {
    private static Section crossing;
    private static Section north;
    private static Section east;
    private static Section middle;
    private static Section west;
    private static Section south;

    private final TSimInterface tsim = TSimInterface.getInstance();
    private final int number;
    private int speed;
    private boolean isSouthbound;
    /** The first road of a pair, if the train has it. */
    private Section road;

    private Train(int number, int speed, Section road) {
        this.number = number;
        this.speed = speed;
        this.road = road;
        isSouthbound = number == 1;
        road.tryEnter();
    }

    static void startBoth(Supplier<Section> sections, int first, int second) {
        crossing = sections.get();
        north = sections.get();
        east = sections.get();
        middle = sections.get();
        west = sections.get();
        south = sections.get();
        new Train(1, first, north).start();
        new Train(2, second, south).start();
    }

    @Override
    public void run() {
        try {
            tsim.setSpeed(number, speed);
            while (true) {
                SensorEvent event = tsim.getSensor(number);
                String at = (isSouthbound ? "south " : "north ") + event.getXpos() + "," + event.getYpos();
                if (event.getStatus() == SensorEvent.ACTIVE) {
                    reach(at);
                } else {
                    pass(at);
                }
            }
        } catch (CommandException | InterruptedException problem) {
            problem.printStackTrace();
            System.exit(1);
        }
    }

    private void reach(String sensor) throws CommandException, InterruptedException {
        switch (sensor) {
            case "south 6,5": case "south 9,5": case "north 11,7": case "north 10,8":
                enter(crossing);
                break;
            case "south 14,7": case "south 15,8":
                enter(east);
                tsim.setSwitch(17, 7, road != null ? SWITCH_RIGHT : SWITCH_LEFT);
                break;
            case "north 12,9": case "north 13,10":
                enter(east);
                tsim.setSwitch(15, 9, road != null ? SWITCH_RIGHT : SWITCH_LEFT);
                break;
            case "south 7,9": case "south 6,10":
                enter(west);
                tsim.setSwitch(4, 9, road != null ? SWITCH_LEFT : SWITCH_RIGHT);
                break;
            case "north 6,11": case "north 4,13":
                enter(west);
                tsim.setSwitch(3, 11, road != null ? SWITCH_LEFT : SWITCH_RIGHT);
                break;
            case "south 18,9":
                tsim.setSwitch(15, 9, fork(middle) ? SWITCH_RIGHT : SWITCH_LEFT);
                break;
            case "north 19,8":
                tsim.setSwitch(17, 7, fork(north) ? SWITCH_RIGHT : SWITCH_LEFT);
                break;
            case "south 1,10":
                tsim.setSwitch(3, 11, fork(south) ? SWITCH_LEFT : SWITCH_RIGHT);
                break;
            case "north 1,9":
                tsim.setSwitch(4, 9, fork(middle) ? SWITCH_LEFT : SWITCH_RIGHT);
                break;
            case "south 15,11": case "south 15,13": case "north 15,3": case "north 15,5":
                turn();
                break;
            default:
        }
    }

    private void pass(String sensor) {
        switch (sensor) {
            case "north 6,5": case "north 9,5": case "south 11,7": case "south 10,8":
                crossing.leave();
                break;
            case "north 14,7": case "north 15,8": case "south 12,9": case "south 13,10":
                east.leave();
                break;
            case "north 7,9": case "north 6,10": case "south 6,11": case "south 4,13":
                west.leave();
                break;
            default:
        }
    }

    private void enter(Section section) throws CommandException, InterruptedException {
        if (!section.tryEnter()) {
            tsim.setSpeed(number, 0);
            section.enter();
            tsim.setSpeed(number, speed);
        }
    }

    /** Leaves the road behind, and says whether the first one ahead is free. */
    private boolean fork(Section first) {
        if (road != null) {
            road.leave();
        }
        road = first.tryEnter() ? first : null;
        return road != null;
    }

    private void turn() throws CommandException, InterruptedException {
        tsim.setSpeed(number, 0);
        sleep(1000 + 20 * Math.abs(speed));
        speed = -speed;
        isSouthbound = !isSouthbound;
        tsim.setSpeed(number, speed);
    }
}
