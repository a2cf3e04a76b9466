package shop;

import java.util.ArrayList;
import java.util.List;

/** `wipe` never returns, so a warning shows whether it was called. */
public class Diary {
    private final List<String> lines = new ArrayList<>();

    public void note(String line) { lines.add(line); }
    public String last() { return lines.get(lines.size() - 1); }
    public int size() { return lines.size(); }
    public void wipe() { while (true) { } }
}
