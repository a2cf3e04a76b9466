package works;

/** Its one collaborator would make a file. */
public class Journal {
    public Journal(Disk disk) { disk.getClass(); }

    public int size() { return 0; }

    public static final class Disk {
        public Disk(String name) throws java.io.IOException { new java.io.File(name).createNewFile(); }
    }
}
