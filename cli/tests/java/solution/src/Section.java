/** A stretch of track that one train has at a time. */
interface Section {
    void enter() throws InterruptedException;

    boolean tryEnter();

    void leave();
}
