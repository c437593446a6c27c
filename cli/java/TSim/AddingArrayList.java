package TSim;

import java.util.ArrayList;

/** A list that grows to any index that is set. Some solutions borrow it from the course's package. */
public class AddingArrayList<E> extends ArrayList<E> {
    private static final long serialVersionUID = 1L;

    @Override
    public E get(int index) {
        return index < size() ? super.get(index) : null;
    }

    @Override
    public E set(int index, E element) {
        while (size() <= index) {
            add(null);
        }
        return super.set(index, element);
    }
}
