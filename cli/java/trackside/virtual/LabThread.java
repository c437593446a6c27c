package trackside.virtual;

/** A Thread in virtual time. It keeps the name and the task, and a {@link Strand} runs it. */
public class LabThread extends Thread {
    /** Null until it is started. */
    Strand strand;
    /** Its fields give names to semaphores. */
    final Runnable task;

    private final long id = VirtualRun.active().nextThreadId();

    public LabThread() {
        this(null, null, defaultName());
    }

    public LabThread(Runnable task) {
        this(null, task, defaultName());
    }

    public LabThread(String name) {
        this(null, null, name);
    }

    public LabThread(Runnable task, String name) {
        this(null, task, name);
    }

    public LabThread(ThreadGroup group, Runnable task) {
        this(group, task, defaultName());
    }

    public LabThread(ThreadGroup group, String name) {
        this(group, null, name);
    }

    public LabThread(ThreadGroup group, Runnable task, String name) {
        this(group, task, name, 0);
    }

    public LabThread(ThreadGroup group, Runnable task, String name, long stackSize) {
        this(group, task, name, stackSize, true);
    }

    public LabThread(ThreadGroup group, Runnable task, String name, long stackSize, boolean inherits) {
        super(group, task, name, stackSize, inherits);
        this.task = task;
    }

    @Override
    public void start() {
        Strand me = Strand.beforeOperation();
        if (strand != null) {
            throw new IllegalThreadStateException();
        }
        me.run.launch(this, this::run);
        me.scheduler.mayPreempt(me, Scheduler.OFTEN);
    }

    @Override
    public void interrupt() {
        Strand.beforeOperation();
        if (strand != null) {
            strand.isInterruptPending = true;
        }
    }

    @Override
    public boolean isInterrupted() {
        Strand.beforeOperation();
        return strand != null && strand.isInterruptPending;
    }

    @Override
    public State getState() {
        Strand.beforeOperation();
        if (strand == null || strand.hasEnded) {
            return strand == null ? State.NEW : State.TERMINATED;
        }
        if (strand.canRun(strand.scheduler.now()) || strand.effort.isBusy()) {
            return State.RUNNABLE;
        }
        return strand.deadline == Long.MAX_VALUE ? State.WAITING : State.TIMED_WAITING;
    }

    @Override
    @SuppressWarnings("deprecation")
    public long getId() {
        return id;
    }

    /** Java's own count would go on from one run to the next. */
    private static String defaultName() {
        return "Thread-" + VirtualRun.active().nextUnnamedThread();
    }
}
