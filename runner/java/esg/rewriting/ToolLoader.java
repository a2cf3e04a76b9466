package esg.rewriting;

import esg.boundary.Boundary;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;

/**
 * The system's loader in the JVMs of a tool that runs the user's class, as Randoop does. The tool's
 * own jar, which the property `esg.tool` names, is not held to the boundary.
 */
public final class ToolLoader extends ProjectLoader {
    private static final List<String> CLASSPATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));

    private final String tool = urlsOf(List.of(System.getProperty("esg.tool")))[0].toString();

    /** The JVM calls this. */
    public ToolLoader(ClassLoader unused) {
        super(urlsOf(CLASSPATH), Watch.NOTHING, new HashMap<>());
        Boundary.install(System.getProperty("user.dir"), CLASSPATH.toArray(String[]::new));
    }

    @Override
    byte[] rewrite(String name, ClassFiles.ClassFile file) throws IOException {
        return file.entry().toString().equals(tool) ? file.bytes() : super.rewrite(name, file);
    }
}
