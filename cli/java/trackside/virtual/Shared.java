package trackside.virtual;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import trackside.run.Places;

/** Something that threads hold or wait for: a semaphore, a lock, a monitor, a condition or a latch. */
class Shared {
    final VirtualRun run;
    final int number;
    final String kind;
    /** The object as the solution knows it. */
    final Object face;
    /** Where it was made, or first used. */
    final String place = Places.here();
    final List<Strand> holders = new ArrayList<>();
    final List<Strand> waiters = new ArrayList<>();

    Shared(String kind, Object face) {
        this.kind = kind;
        this.face = face;
        run = Strand.current().run;
        number = run.shared.size();
        run.shared.add(this);
    }

    /** How it is named in a line to `trackside lab`, which knows its name only at the end. */
    String tag() {
        return "{s" + number + "}";
    }

    /** What there is to say beside who holds it and who waits, such as "2 permits". */
    String remark() {
        return "";
    }

    /** Puts a deed, and how things stand after it, in the recording. */
    final void note(Strand me, String deed) {
        if (run.isRecorded) {
            run.tell("note", me.tag(), deed, tag(), Places.here(), tags(holders), tags(waiters), remark());
        }
    }

    /** Waits in line until `isMyTurn`. The thread may have been put in line already. */
    final Wake queue(Strand me, BooleanSupplier isMyTurn, Patience patience) {
        if (!waiters.contains(me)) {
            waiters.add(me);
        }
        note(me, "waits for");
        Wake wake = me.scheduler.await(me, this::describeWait, isMyTurn, patience);
        waiters.remove(me);
        if (wake != Wake.DONE) {
            note(me, "gives up on");
        }
        return wake;
    }

    final boolean isFirst(Strand me) {
        return waiters.indexOf(me) == 0;
    }

    final List<Thread> waitingThreads() {
        return waiters.stream().map(it -> it.face).collect(Collectors.toList());
    }

    final String describeWait() {
        return "waits for " + tag() + (holders.isEmpty() ? "" : ", held by " + tags(holders));
    }

    private static String tags(List<Strand> strands) {
        return strands.stream().distinct().map(Strand::tag).collect(Collectors.joining(", "));
    }
}
