import java.util.concurrent.Semaphore;

/** A sound solution with semaphores, for the sensors of trainspotting/repaired. */
public final class Lab1 {
    private static final class Gate implements Section {
        private final Semaphore permit = new Semaphore(1);

        @Override
        public void enter() throws InterruptedException {
            permit.acquire();
        }

        @Override
        public boolean tryEnter() {
            return permit.tryAcquire();
        }

        @Override
        public void leave() {
            permit.release();
        }
    }

    public Lab1(int first, int second) {
        Train.startBoth(Gate::new, first, second);
    }
}
