import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A sound solution with monitors, half of them Java's own. */
public final class Lab2 {
    private static int made;

    private static final class WithLock implements Section {
        private final Lock lock = new ReentrantLock();
        private final Condition isFree = lock.newCondition();
        private boolean isTaken;

        @Override
        public void enter() throws InterruptedException {
            lock.lock();
            try {
                while (!tryEnter()) {
                    isFree.await();
                }
            } finally {
                lock.unlock();
            }
        }

        @Override
        public boolean tryEnter() {
            lock.lock();
            try {
                boolean wasFree = !isTaken;
                isTaken = true;
                return wasFree;
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void leave() {
            lock.lock();
            try {
                isTaken = false;
                isFree.signal();
            } finally {
                lock.unlock();
            }
        }
    }

    private static final class Synchronized implements Section {
        private boolean isTaken;

        @Override
        public synchronized void enter() throws InterruptedException {
            while (!tryEnter()) {
                wait();
            }
        }

        @Override
        public synchronized boolean tryEnter() {
            if (isTaken) {
                return false;
            }
            isTaken = true;
            return true;
        }

        @Override
        public void leave() {
            synchronized (this) {
                isTaken = false;
                notifyAll();
            }
        }
    }

    public Lab2(Integer first, Integer second) {
        Train.startBoth(() -> made++ % 2 == 0 ? new WithLock() : new Synchronized(), first, second);
    }
}
