package esg.compiling;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;

/** A source path that goes by a list of classes, so that no folder need spell its package. */
public final class Sources extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, List<Source>> byPackage = new HashMap<>();
    private final boolean yieldToClasses;
    private final Charset encoding;

    /** With `yieldToClasses`, javac does not see the source of a class on the class path. */
    public Sources(StandardJavaFileManager standard, boolean yieldToClasses, String encoding)
            throws IOException {
        super(standard);
        standard.setLocation(StandardLocation.SOURCE_PATH, List.of());
        // Else a plug-in on the class path could start itself, even with -proc:none.
        standard.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
        this.yieldToClasses = yieldToClasses;
        this.encoding = charsetOrUtf8(encoding);
    }

    private static Charset charsetOrUtf8(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return StandardCharsets.UTF_8;
        }
    }

    public JavaFileObject add(String className, String uri) {
        Source source = new Source(className, URI.create(uri));
        String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
        byPackage.computeIfAbsent(packageName, name -> new ArrayList<>()).add(source);
        return source;
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<Kind> kinds, boolean recurse)
            throws IOException {
        if (location != StandardLocation.SOURCE_PATH) {
            return super.list(location, packageName, kinds, recurse);
        }
        List<JavaFileObject> found = new ArrayList<>();
        for (Source source : byPackage.getOrDefault(packageName, List.of())) {
            if (!(yieldToClasses && isOnClassPath(source.className))) {
                found.add(source);
            }
        }
        return found;
    }

    private boolean isOnClassPath(String className) throws IOException {
        return getJavaFileForInput(StandardLocation.CLASS_PATH, className, Kind.CLASS) != null;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof Source own ? own.className : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject one, FileObject other) {
        return one.toUri().equals(other.toUri());
    }

    /** A file that is not in the expected encoding is taken for Windows-1252. */
    final class Source extends SimpleJavaFileObject {
        private final String className;

        Source(String className, URI file) {
            super(file, Kind.SOURCE);
            this.className = className;
        }

        @Override
        public String getCharContent(boolean ignoreEncodingErrors) throws IOException {
            byte[] bytes = Files.readAllBytes(Path.of(uri));
            try {
                String text = encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
                return text.startsWith("\ufeff") ? text.substring(1) : text;
            } catch (CharacterCodingException otherEncoding) {
                return new String(bytes, Charset.forName("windows-1252"));
            }
        }
    }
}
