package TSim;

/** A command that the simulator has refused. */
public class CommandException extends Exception {
    private static final long serialVersionUID = 1L;

    public CommandException() {
    }

    public CommandException(String message) {
        super(message);
    }
}
