package trackside;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import trackside.bytecode.Classes;
import trackside.bytecode.Substitutions;
import trackside.bytecode.Survey;
import trackside.run.Entry;
import trackside.run.Link;
import trackside.run.Loader;
import trackside.run.ProcessCalls;
import trackside.run.RealRun;
import trackside.run.Run;
import trackside.virtual.VirtualRun;

/** Runs a solution as often as `trackside lab` asks, one run after another. */
public final class Worker {
    private Worker() {
    }

    /** Takes the folder of the classes, that of the sources, the class to start and the map. */
    public static void main(String[] args) {
        Link link = new Link();
        try {
            serve(link, Path.of(args[0]), Path.of(args[1]), args[2], args[3]);
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError problem) {
            link.tell("error", problem instanceof IllegalArgumentException ? problem.getMessage() : problem);
        }
        link.close();
    }

    private static void serve(Link link, Path compiled, Path sources, String first, String map)
        throws IOException, ReflectiveOperationException {
        Classes classes = new Classes(compiled);
        Substitutions virtual = VirtualRun.substitutions();
        List<String> unknown = Survey.unknownTo(virtual, classes, first.replace('.', '/'));
        Substitutions real = new Substitutions(List.of(), List.of(ProcessCalls.class), null);
        Map<String, byte[]> code = classes.rewritten(unknown.isEmpty() ? virtual : real);
        Entry entry = new Entry(classes, new Loader(code), first, map);
        link.tell("ready", entry, String.join(", ", unknown));

        while (true) {
            // run SPEED SPEED SCHEDULE SEED IS_RECORDED
            String[] order = link.read().split(" ");
            int[] speeds = {Integer.parseInt(order[1]), Integer.parseInt(order[2])};
            Loader loader = new Loader(code);
            Run run = unknown.isEmpty()
                ? new VirtualRun(link, loader, sources, Integer.parseInt(order[3]), Long.parseUnsignedLong(order[4]),
                    Boolean.parseBoolean(order[5]))
                : new RealRun(link);
            if (!run.perform(() -> entry.start(loader, speeds))) {
                link.tell("done", "spent");
                return;
            }
            link.tell("done", "fit");
        }
    }
}
