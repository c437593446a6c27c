package trackside.virtual;

import TSim.CommandException;
import TSim.SensorEvent;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import trackside.bytecode.Substitutions;
import trackside.run.Link;
import trackside.run.Loader;
import trackside.run.Places;
import trackside.run.ProcessCalls;
import trackside.run.Run;

/** A run in virtual time. Only the thread whose turn it is touches it, so it needs no locks. */
public final class VirtualRun extends Run {
    private static final int MOST_THREADS = 500;

    final Scheduler scheduler;
    /** The solution's own chance, apart from the scheduler's. */
    final Random random;
    final boolean isRecorded;
    final List<Shared> shared = new ArrayList<>();
    /** The search for names begins with these. */
    final List<Object> labs = new ArrayList<>();

    private final Loader loader;
    private final Path sources;
    private final List<Strand> started = new ArrayList<>();
    private final Map<Integer, Deque<SensorEvent>> events = new HashMap<>();
    private final Map<Object, WaitSet> monitors = new IdentityHashMap<>();
    private int threadIds;
    private int unnamedThreads;

    public VirtualRun(Link link, Loader loader, Path sources, int schedule, long seed, boolean isRecorded) {
        super(link);
        this.loader = loader;
        this.sources = sources;
        this.isRecorded = isRecorded;
        // Random makes similar numbers of similar seeds.
        SplittableRandom seeds = new SplittableRandom(seed);
        scheduler = new Scheduler(this, schedule, seeds.nextLong());
        random = new Random(seeds.nextLong());
    }

    public static Substitutions substitutions() {
        return new Substitutions(
            List.of(LabThread.class, LabSemaphore.class, LabLock.class, LabLatch.class, LabRandom.class, LabDate.class),
            List.of(ThreadCalls.class, MonitorCalls.class, ClockCalls.class, RandomCalls.class, ProcessCalls.class),
            Points.class);
    }

    static VirtualRun active() {
        return (VirtualRun) current();
    }

    @Override
    public void command(String command) throws CommandException {
        Strand me = Strand.current();
        me.effort.command();
        scheduler.mayPreempt(me, Scheduler.OFTEN);
        super.command(command);
        scheduler.afterCommand(me);
    }

    @Override
    protected SensorEvent awaitEvent(int train) throws InterruptedException {
        Strand me = Strand.current();
        Deque<SensorEvent> own = eventsOf(train);
        if (me.train == 0) {
            me.train = train;
        }
        if (own.isEmpty()) {
            scheduler.await(me, () -> "waits for a sensor", () -> !own.isEmpty(), Patience.UNTIL_INTERRUPTED)
                .isDoneOrThrow();
        }
        // An event is progress, also for a thread that has been busy.
        me.effort.rest();
        return own.remove();
    }

    @Override
    public void idle(String doing, long nanos) throws InterruptedException {
        Strand me = Strand.beforeOperation();
        scheduler.await(me, () -> doing, () -> false, Patience.of(nanos, TimeUnit.NANOSECONDS)).isDoneOrThrow();
    }

    @Override
    protected void begin(Body main) {
        launch(new LabThread("main"), main);
    }

    @Override
    protected long thread() {
        Thread thread = Thread.currentThread();
        return thread instanceof Strand ? ((Strand) thread).number : -1;
    }

    @Override
    protected void stay() {
        scheduler.stay();
    }

    @Override
    protected void hang(String deed) {
        Strand strand = scheduler.running();
        fail("hang", strand.number, deed, Places.of(strand.getStackTrace()));
    }

    @Override
    protected boolean finish() throws InterruptedException {
        List<Strand> all = List.copyOf(started);
        List<Object> roots = new ArrayList<>(labs);
        for (Strand it : all) {
            String doing = it.waiting == null ? "is running" : it.waiting.get();
            link.tell("thread", it.number, it.face.getName(), it.train, it.hasEnded ? "has ended" : doing,
                it.hasEnded ? "" : Places.of(it.getStackTrace()));
            roots.add(it.face);
            roots.add(it.face.task);
        }
        boolean haveEnded = scheduler.unwind(all);
        // A thread that is left may hold a class's initialiser, for which reading a static field would wait.
        List<Shared> used = List.copyOf(shared);
        List<String> names = new Names(sources, haveEnded ? loader.loaded() : List.of(), roots).of(used);
        used.forEach(it -> link.tell("name", it.number, names.get(it.number)));
        return haveEnded;
    }

    void launch(LabThread face, Body body) {
        if (scheduler.strands.size() == MOST_THREADS) {
            exit("starts more than " + MOST_THREADS + " threads");
        }
        face.strand = new Strand(this, started.size(), face, body);
        started.add(face.strand);
        scheduler.start(face.strand);
    }

    void deliver(SensorEvent event) {
        eventsOf(event.getTrainId()).add(event);
    }

    WaitSet monitor(Object object) {
        return monitors.computeIfAbsent(Objects.requireNonNull(object),
            it -> new WaitSet(WaitSet.OF_MONITOR, it, new Mutex("monitor", it, Mutex.Order.ANY)));
    }

    void tell(Object... fields) {
        link.tell(fields);
    }

    int nextThreadId() {
        return ++threadIds;
    }

    int nextUnnamedThread() {
        return unnamedThreads++;
    }

    private Deque<SensorEvent> eventsOf(int train) {
        return events.computeIfAbsent(train, it -> new ArrayDeque<>());
    }
}
