package esg.boundary;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * Where the files lie that a call is given: in the scratch folder, on the classpath, or outside.
 */
public final class Folders {
    private static final Set<String> OPENING = Set.of("open", "newByteChannel");
    private static final Set<Object> READING =
            Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);

    private static Path scratch;
    private static List<Path> classpath = List.of();

    private Folders() {}

    static void set(String folder, String[] entries) {
        scratch = real(Path.of(folder));
        classpath = Arrays.stream(entries).map(entry -> real(Path.of(entry))).toList();
    }

    static Path scratch() {
        return scratch;
    }

    /** Whether the text has a path in it that only this run has. */
    public static boolean areNamedIn(String text) {
        return text.indexOf(File.separatorChar) >= 0
                && (text.contains(scratch.toString())
                        || classpath.stream().anyMatch(entry -> text.contains(entry.toString())));
    }

    static boolean areInScratch(Crossing crossing, Object[] operands) {
        List<Path> paths = paths(operands);
        if (crossing.member().equals("Files.copy") && operands[1] instanceof Path) {
            paths.remove(0); // It is only read.
        }
        boolean isNamedByText =
                crossing.contact() == Contact.CHANGES_FILE && crossing.name().equals("new");
        if (isNamedByText && operands.length > 1 && operands[1] instanceof String name) {
            // A logging handler has a pattern, and an XML result an address.
            String path = name.replace("%h", System.getProperty("user.home"));
            paths.addAll(paths(new Object[] {new File(path.replaceFirst("^file:", ""))}));
        }
        return paths.stream().allMatch(path -> path.startsWith(scratch));
    }

    static boolean areOnClasspath(Object[] operands) {
        List<Path> paths = paths(operands);
        if (paths.isEmpty() && operands.length > 1 && operands[1] instanceof String name) {
            paths = paths(new Object[] {new File(name)});
        }
        return !paths.isEmpty() && paths.stream().allMatch(Folders::isOnClasspath);
    }

    /** Whether the call could open a file for writing, and is told not to. */
    static boolean onlyReads(Crossing crossing, Object[] operands) {
        if (crossing.member().equals("new RandomAccessFile")) {
            return "r".equals(operands[2]);
        }
        if (!OPENING.contains(crossing.name()) || operands.length < 3) {
            return false;
        }
        return operands[2] instanceof OpenOption[] options
                ? READING.containsAll(Arrays.asList(options))
                : operands[2] instanceof Collection<?> set && READING.containsAll(set);
    }

    /** Whether a member that reads what it is told to, as a parser does, is given an address. */
    static boolean hasAddress(Crossing crossing, Object[] operands) {
        boolean isParser = crossing.member().matches(".*(parse|Source|SystemId)");
        for (Object operand : Arrays.asList(operands).subList(1, operands.length)) {
            if (operand instanceof URL url && !isLocal(url)
                    || isParser && operand instanceof String text && text.matches("\\w+://.*")) {
                return true;
            }
        }
        return false;
    }

    static boolean isLocal(URL url) {
        return url.toString().matches("(jar:)?file:(?!//[^/]).*|jrt:.*");
    }

    static boolean isOnClasspath(URL url) {
        try {
            String file = url.toString().replaceFirst("^jar:(.*?)!/.*", "$1");
            return isLocal(url) && isOnClasspath(real(Path.of(new java.net.URI(file))));
        } catch (URISyntaxException | RuntimeException unknown) {
            return false;
        }
    }

    private static boolean isOnClasspath(Path path) {
        return classpath.stream().anyMatch(path::startsWith);
    }

    private static List<Path> paths(Object[] operands) {
        List<Path> paths = new ArrayList<>();
        for (Object operand : operands) {
            try {
                if (operand instanceof File file) {
                    paths.add(real(file.toPath()));
                } else if (operand instanceof Path path) {
                    boolean isOnDisk = path.getFileSystem() == FileSystems.getDefault();
                    paths.add(isOnDisk ? real(path) : scratch);
                }
            } catch (InvalidPathException invalid) {
                paths.add(scratch.getRoot());
            }
        }
        return paths;
    }

    /** With the links followed in the part of it that exists. */
    private static Path real(Path path) {
        Path whole = path.toAbsolutePath(), known = whole;
        while (known.getParent() != null && !Files.exists(known)) {
            known = known.getParent();
        }
        try {
            Path real = known.toRealPath();
            int depth = known.getNameCount(), length = whole.getNameCount();
            return depth == length ? real : real.resolve(whole.subpath(depth, length)).normalize();
        } catch (IOException unreadable) {
            return whole.normalize();
        }
    }
}
