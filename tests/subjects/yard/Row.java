package yard;

public class Row<E> extends java.util.ArrayList<E> {
    public void put(int index, E element) {
        if (index == size()) add(element);
        else set(index, element);
    }
}
