package trackside.virtual;

/** What rewritten code calls at its monitors, at its loops and before it touches memory that may be shared. */
public final class Points {
    private Points() {
    }

    public static void read() {
        Strand me = Strand.current();
        me.scheduler.mayPreempt(me, Scheduler.SELDOM);
    }

    public static void write() {
        Strand me = Strand.current();
        me.effort.write();
        me.scheduler.mayPreempt(me, Scheduler.OFTEN);
    }

    /** An atomic variable or a concurrent collection, which a loop may well be polling. */
    public static void exchange() {
        Strand me = Strand.current();
        me.scheduler.mayPreempt(me, Scheduler.OFTEN);
    }

    public static void poll() {
        Strand.current().effort.poll();
    }

    public static void compute() {
        Strand.current().effort.compute();
    }

    public static void keep(Object lab) {
        Strand.current().run.labs.add(lab);
    }

    public static void enter(Object monitor) {
        Strand.current().run.monitor(monitor).mutex.lock(Patience.ENDLESS);
    }

    /** This must not throw at the end of a run: the handler that javac writes for it would call it for ever. */
    public static void exit(Object monitor) {
        Strand me = currentOrNull();
        if (me != null) {
            me.run.monitor(monitor).mutex.unlock(me, 1);
        }
    }

    public static void enterMethod(Object monitor) {
        enter(monitor);
        Strand.current().methodMonitors.push(monitor);
    }

    public static void exitMethod() {
        Strand me = currentOrNull();
        if (me != null) {
            exit(me.methodMonitors.pop());
        }
    }

    private static Strand currentOrNull() {
        Thread thread = Thread.currentThread();
        return thread instanceof Strand && !((Strand) thread).run.isOver() ? (Strand) thread : null;
    }
}
