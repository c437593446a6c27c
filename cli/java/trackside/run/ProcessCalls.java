package trackside.run;

import java.io.File;
import trackside.bytecode.Replaces;

/** Keeps a solution from ending this process, and from starting a simulator of its own. */
public final class ProcessCalls {
    private ProcessCalls() {
    }

    @Replaces("java/lang/System.exit")
    public static void exit(int status) {
        Run.current().exit("calls System.exit(" + status + ")");
    }

    @Replaces("java/lang/Runtime.exit")
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }

    @Replaces("java/lang/Runtime.halt")
    public static void halt(Runtime runtime, int status) {
        exit(status);
    }

    @Replaces("java/lang/Runtime.addShutdownHook")
    public static void addShutdownHook(Runtime runtime, Thread hook) {
        // It would never run, and would keep its run in memory.
    }

    @Replaces("java/lang/Runtime.exec")
    public static Process exec(Runtime runtime, String command) {
        return new LabProcess(command);
    }

    @Replaces("java/lang/Runtime.exec")
    public static Process exec(Runtime runtime, String command, String[] environment) {
        return exec(runtime, command);
    }

    @Replaces("java/lang/Runtime.exec")
    public static Process exec(Runtime runtime, String command, String[] environment, File folder) {
        return exec(runtime, command);
    }

    @Replaces("java/lang/Runtime.exec")
    public static Process exec(Runtime runtime, String[] command) {
        return exec(runtime, String.join(" ", command));
    }

    @Replaces("java/lang/Runtime.exec")
    public static Process exec(Runtime runtime, String[] command, String[] environment) {
        return exec(runtime, command);
    }

    @Replaces("java/lang/Runtime.exec")
    public static Process exec(Runtime runtime, String[] command, String[] environment, File folder) {
        return exec(runtime, command);
    }

    @Replaces("java/lang/ProcessBuilder.start")
    public static Process start(ProcessBuilder builder) {
        return new LabProcess(String.join(" ", builder.command()));
    }
}
