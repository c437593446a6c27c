package trackside.virtual;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import trackside.bytecode.Replaces;

/** Java's sources of chance, which draw on the seed of the run. */
public final class RandomCalls {
    private RandomCalls() {
    }

    @Replaces("java/lang/Math.random")
    public static double random() {
        return dice().nextDouble();
    }

    @Replaces("java/util/Collections.shuffle")
    public static void shuffle(List<?> list) {
        Collections.shuffle(list, dice());
    }

    @Replaces("java/util/concurrent/ThreadLocalRandom.nextBoolean")
    public static boolean nextBoolean(ThreadLocalRandom own) {
        return dice().nextBoolean();
    }

    @Replaces("java/util/concurrent/ThreadLocalRandom.nextDouble")
    public static double nextDouble(ThreadLocalRandom own) {
        return random();
    }

    @Replaces("java/util/concurrent/ThreadLocalRandom.nextInt")
    public static int nextInt(ThreadLocalRandom own, int bound) {
        return dice().nextInt(bound);
    }

    @Replaces("java/util/concurrent/ThreadLocalRandom.nextInt")
    public static int nextInt(ThreadLocalRandom own, int least, int bound) {
        return (int) nextLong(own, least, bound);
    }

    @Replaces("java/util/concurrent/ThreadLocalRandom.nextLong")
    public static long nextLong(ThreadLocalRandom own, long bound) {
        return nextLong(own, 0, bound);
    }

    @Replaces("java/util/concurrent/ThreadLocalRandom.nextLong")
    public static long nextLong(ThreadLocalRandom own, long least, long bound) {
        return dice().longs(1, least, bound).sum();
    }

    private static Random dice() {
        return VirtualRun.active().random;
    }
}
