import TSim.TSimInterface;
import java.io.IOException;

/** Starts the simulator and a lab, with the arguments that the course uses. */
public final class Main {
    private Main() {
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Process tsim = new ProcessBuilder("tsim", "--speed=" + args[3], args[0]).start();
        TSimInterface.init(tsim.getInputStream(), tsim.getOutputStream());
        new Lab1(Integer.parseInt(args[1]), Integer.parseInt(args[2]));
        tsim.waitFor();
    }
}
