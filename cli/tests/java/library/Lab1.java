import TSim.CommandException;
import TSim.TSimInterface;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/**
 * Checks what Java promises of threads, locks and clocks, in whatever order the threads run. It holds on Java's own
 * classes too. At the second speed 1 it then sets the trains going, and otherwise it tells what chance gave it.
 */
public final class Lab1 {
    private static final long PAUSE = 200;
    private static int total;

    private interface Task {
        void run() throws InterruptedException;
    }

    private static final class Counting extends Semaphore {
        private static final long serialVersionUID = 1L;
        private int releases;

        Counting() {
            super(0, true);
        }

        @Override
        public void release() {
            releases++;
            super.release();
        }
    }

    /** No thread may be preempted while Java holds the lock of a class's initialiser. */
    private static final class Late {
        static final int[] VALUES = {1, 2, 3, 4, 5, 6, 7, 8};
    }

    public Lab1(int first, int second) throws CommandException, InterruptedException {
        threads();
        semaphores();
        locks();
        monitors();
        hiddenLocks();
        clocks();
        if (second > 1) {
            List<Integer> cards = new ArrayList<>(List.of(1, 2, 3, 4, 5));
            Collections.shuffle(cards);
            throw new IllegalStateException(cards + " " + new Random().nextInt() + " " + Math.random() + " "
                + ThreadLocalRandom.current().nextInt(5, 500) + " " + new Thread().getName());
        }
        TSimInterface.getInstance().setSpeed(1, first);
        TSimInterface.getInstance().setSpeed(2, second);
    }

    private static void check(boolean holds) {
        if (!holds) {
            throw new AssertionError();
        }
    }

    private static boolean isInterrupted(Task task) {
        try {
            task.run();
            return false;
        } catch (InterruptedException interrupted) {
            return !Thread.currentThread().isInterrupted();
        }
    }

    /** Starts a thread by a method reference. */
    private static Thread fork(Task task) {
        Function<Runnable, Thread> make = Thread::new;
        Thread thread = make.apply(() -> check(!isInterrupted(task)));
        thread.start();
        return thread;
    }

    /** The same, and lets it come to its first wait. */
    private static Thread settled(Task task) throws InterruptedException {
        Thread thread = fork(task);
        TimeUnit.MILLISECONDS.sleep(PAUSE);
        return thread;
    }

    private static void twice(Task task) throws InterruptedException {
        for (Thread thread : List.of(fork(task), fork(task))) {
            thread.join();
        }
    }

    private static void threads() throws InterruptedException {
        Thread sleeper = new Thread() {
            @Override
            public void run() {
                check(currentThread() == this && Lab1.isInterrupted(() -> sleep(Long.MAX_VALUE)));
            }
        };
        check(!sleeper.isAlive() && sleeper.getState() == Thread.State.NEW);
        sleeper.start();
        sleeper.join(PAUSE);
        check(sleeper.isAlive());
        sleeper.interrupt();
        sleeper.join();
        check(sleeper.getState() == Thread.State.TERMINATED);
        Thread.currentThread().interrupt();
        check(Thread.interrupted() && !Thread.interrupted());

        CountDownLatch latch = new CountDownLatch(2);
        check(!latch.await(PAUSE, TimeUnit.MILLISECONDS));
        fork(latch::countDown);
        fork(latch::countDown);
        latch.await();
    }

    private static void semaphores() throws InterruptedException {
        Counting fair = new Counting();
        StringBuffer order = new StringBuffer();
        for (int wanted : new int[] {2, 1}) {
            settled(() -> {
                fair.acquire(wanted);
                order.append(wanted);
            });
        }
        fair.release();
        check(!fair.tryAcquire(PAUSE, TimeUnit.MILLISECONDS) && fair.getQueueLength() == 2);
        check(fair.availablePermits() == 1 && fair.tryAcquire() && !fair.tryAcquire());
        fair.release(2);
        Thread.sleep(PAUSE);
        fair.release(4);
        Thread.sleep(PAUSE);
        check("21".contentEquals(order) && fair.releases == 1 && fair.drainPermits() == 3);

        settled(() -> check(isInterrupted(fair::acquire))).interrupt();
        Thread deaf = settled(() -> {
            fair.acquireUninterruptibly();
            check(Thread.interrupted());
        });
        deaf.interrupt();
        fair.release();
        deaf.join();
    }

    private static void locks() throws InterruptedException {
        ReentrantLock lock = new ReentrantLock(true);
        Condition changed = lock.newCondition();
        Thread waiter = settled(() -> {
            lock.lock();
            lock.lock();
            check(changed.awaitNanos(1_000_000) <= 0 && isInterrupted(changed::await) && lock.getHoldCount() == 2);
            changed.await();
            lock.unlock();
            lock.unlock();
        });
        waiter.interrupt();
        Thread.sleep(PAUSE);
        check(lock.tryLock() && lock.hasWaiters(changed));
        changed.signal();
        fork(() -> check(!lock.tryLock() && !lock.tryLock(PAUSE, TimeUnit.MILLISECONDS))).join();
        check(waiter.isAlive() && lock.hasQueuedThread(waiter));
        lock.unlock();
        waiter.join();
        check(!lock.isLocked());
    }

    private static synchronized long add(long times, double unused) {
        check(Thread.holdsLock(Lab1.class));
        int before = total;
        Thread.yield();
        total = before + 1;
        if (times == 3) {
            throw new ArithmeticException();
        }
        return times > 0 ? add(times - 1, unused) : times;
    }

    private void monitors() throws InterruptedException {
        twice(() -> {
            add(2, 0);
            try {
                add(4, 0);
            } catch (ArithmeticException expected) {
                check(!Thread.holdsLock(Lab1.class));
            }
        });
        check(total == 10);

        AtomicInteger woken = new AtomicInteger();
        for (int count = 0; count < 3; count++) {
            settled(() -> {
                synchronized (this) {
                    wait();
                    woken.incrementAndGet();
                }
            });
        }
        synchronized (this) {
            notify();
            wait(PAUSE);
            check(woken.get() == 1);
            notifyAll();
        }
        while (woken.get() < 3) {
            Thread.onSpinWait();
        }
    }

    private static void hiddenLocks() throws InterruptedException {
        Map<Integer, int[]> map = new ConcurrentHashMap<>();
        twice(() -> check(map.computeIfAbsent(1, key -> new int[] {1, 2, 3, 4})[0] == Late.VALUES[0]));
    }

    private static void clocks() throws InterruptedException {
        long millis = System.currentTimeMillis();
        long nanos = System.nanoTime();
        Thread.sleep(PAUSE, 1);
        check(System.nanoTime() - nanos >= PAUSE * 1_000_000 && new Date().getTime() - millis >= PAUSE);
        while (Instant.now().toEpochMilli() < millis + 2 * PAUSE) {
            Thread.yield();
        }
    }
}
