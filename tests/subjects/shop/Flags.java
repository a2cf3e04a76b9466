package shop;

import java.util.Stack;

public class Flags {
    private final Stack<Boolean> flags = new Stack<>();

    public void push(boolean flag) { flags.push(flag); }
    public boolean pop() { return flags.pop(); }
    public int size() { return flags.size(); }
}
