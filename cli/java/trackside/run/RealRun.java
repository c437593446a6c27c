package trackside.run;

import TSim.SensorEvent;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A run on Java's own threads, at the course's pace. They cannot be stopped, so it is the last in its process. */
public final class RealRun extends Run {
    private final Map<Integer, BlockingQueue<SensorEvent>> events = new ConcurrentHashMap<>();
    private final Map<Thread, Integer> trains = new ConcurrentHashMap<>();
    private final Map<Thread, Long> numbers = new ConcurrentHashMap<>();
    private final AtomicLong count = new AtomicLong();

    public RealRun(Link link) {
        super(link);
    }

    @Override
    protected SensorEvent awaitEvent(int train) throws InterruptedException {
        trains.putIfAbsent(Thread.currentThread(), train);
        thread();
        return eventsOf(train).take();
    }

    @Override
    public void idle(String doing, long nanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nanos);
    }

    @Override
    protected void begin(Body main) {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> uncaught(thrown));
        new Thread(() -> {
            try {
                main.run();
            } catch (Throwable thrown) {
                uncaught(thrown);
            }
        }, "main").start();
        new Thread(this::keepTime, "clock").start();
    }

    @Override
    protected long thread() {
        return numberOf(Thread.currentThread());
    }

    @Override
    protected void stay() {
        while (true) {
            LockSupport.park();
        }
    }

    @Override
    protected void hang(String deed) {
        fail("hang", thread(), deed, "");
    }

    @Override
    protected boolean finish() {
        Map<Thread, StackTraceElement[]> stacks = Thread.getAllStackTraces();
        stacks.forEach((thread, stack) -> {
            if (!Places.of(stack).isEmpty()) {
                numberOf(thread);
            }
        });
        numbers.keySet().stream().sorted(Comparator.comparing(numbers::get)).forEach(thread -> {
            link.tell("thread", numberOf(thread), thread.getName(), trains.getOrDefault(thread, 0), doing(thread),
                Places.of(thread.getStackTrace()));
        });
        return false;
    }

    private static String doing(Thread thread) {
        if (thread.getState() == Thread.State.TERMINATED) {
            return "has ended";
        }
        return thread.getState() == Thread.State.RUNNABLE ? "is running" : "waits";
    }

    private long numberOf(Thread thread) {
        return numbers.computeIfAbsent(thread, it -> count.getAndIncrement());
    }

    private BlockingQueue<SensorEvent> eventsOf(int train) {
        return events.computeIfAbsent(train, it -> new LinkedBlockingQueue<>());
    }

    private void keepTime() {
        long due = System.nanoTime() + TICK;
        do {
            while (due - System.nanoTime() > 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            // Ticks that caught up on a stall would leave the solution no time to react.
            due += Math.max(TICK, System.nanoTime() - due + TICK / 2);
        } while (pass(1, event -> eventsOf(event.getTrainId()).add(event)) >= 0);
    }
}
