import TSim.CommandException;
import TSim.TSimInterface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** Goes wrong in another way at each pair of speeds up to 4. */
public final class Lab1 {
    private static int runs;

    private final Object left = new Object();
    private final Object right = new Object();
    private final Semaphore[] tracks = {new Semaphore(1), new Semaphore(0)};

    public Lab1(int first, int second) throws CommandException, InterruptedException, IOException {
        if (++runs > 1) {
            throw new IllegalStateException("a static field is left from another run");
        }
        switch (10 * first + second) {
            case 11:
                new Thread(() -> tracks[first + second].release(), "driver").start();
                break;
            case 12:
                System.out.println("done\tfit");
                System.exit(7);
                break;
            case 13:
                TSimInterface.getInstance().setSwitch(0, 0, TSimInterface.SWITCH_LEFT);
                break;
            case 14:
                recurse();
                break;
            case 21:
                new Thread(() -> lockBoth(left, right)).start();
                lockBoth(right, left);
                break;
            case 22:
                Files.writeString(Path.of("Lab1.map"), "overwritten");
                tracks[1].acquire();
                break;
            case 23:
                System.in.read();
                break;
            case 24:
                refuseToEnd();
                break;
            default:
                overdo(10 * first + second);
        }
    }

    private void overdo(int kind) throws CommandException, InterruptedException {
        List<byte[]> hoard = new ArrayList<>();
        while (true) {
            switch (kind) {
                case 31:
                    spin();
                    break;
                case 32:
                    poll();
                    break;
                case 33:
                    new Thread(tracks[1]::acquireUninterruptibly).start();
                    break;
                case 34:
                    hoard.add(new byte[1 << 30]);
                    break;
                case 41:
                    Stream.generate(Object::new).forEach(Object::toString);
                    break;
                case 42:
                    Thread.sleep(0);
                    break;
                case 43:
                    shuttle();
                    break;
                default:
                    left.notify();
            }
        }
    }

    private static void recurse() {
        recurse();
    }

    private static void spin() {
        for (long count = 1; count != 0;) {
            count |= 1;
        }
    }

    private void poll() {
        while (!tracks[1].tryAcquire()) {
            Thread.onSpinWait();
        }
    }

    /** The second train never moves. */
    private static void shuttle() throws CommandException, InterruptedException {
        for (int speed : new int[] {5, 0, -5, 0}) {
            TSimInterface.getInstance().setSpeed(1, speed);
            Thread.sleep(1000);
        }
    }

    private static void lockBoth(Object outer, Object inner) {
        synchronized (outer) {
            Thread.yield();
            synchronized (inner) {
                System.out.println("both");
            }
        }
    }

    private static void refuseToEnd() {
        while (true) {
            try {
                Thread.sleep(100);
            } catch (Throwable anything) {
                System.out.println(anything);
            }
        }
    }
}
