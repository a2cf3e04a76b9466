package shop;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** `wipe` leaves a mark in the file that WIPE_MARK names. */
public class Diary {
    private final List<String> lines = new ArrayList<>();

    public void note(String line) { lines.add(line); }
    public String last() { return lines.get(lines.size() - 1); }
    public int size() { return lines.size(); }
    public void wipe() throws Exception { Files.writeString(Path.of(System.getenv("WIPE_MARK")), ""); }
}
