package shop;

public interface Run {
    int size();

    byte get(int index);
}
