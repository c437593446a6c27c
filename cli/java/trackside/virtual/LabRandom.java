package trackside.virtual;

import java.util.Random;

/** A Random that takes its seed from the run, unless it is given one. */
public class LabRandom extends Random {
    private static final long serialVersionUID = 1L;

    public LabRandom() {
        super(VirtualRun.active().random.nextLong());
    }

    public LabRandom(long seed) {
        super(seed);
    }
}
