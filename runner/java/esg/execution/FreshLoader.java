package esg.execution;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.ProtectionDomain;
import java.util.Enumeration;

/** Loads the classes of the class path once more, so that their static fields start afresh. */
public class FreshLoader extends ClassLoader {
    private final URLClassLoader first;

    /** `folders` come before the class path. */
    public FreshLoader(URL... folders) {
        super(getPlatformClassLoader());
        first = new URLClassLoader(folders, null);
    }

    /** The class file to load in place of `file`. */
    protected byte[] rewritten(String name, byte[] file)
            throws IOException, ClassNotFoundException {
        return file;
    }

    /** Where the class is to say that it comes from; null for nowhere. */
    protected ProtectionDomain origin(String name) throws ClassNotFoundException {
        return null;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = rewritten(name, file.readAllBytes());
            return defineClass(name, code, 0, code.length, origin(name));
        } catch (IOException error) {
            throw new ClassNotFoundException(name, error);
        }
    }

    @Override
    protected URL findResource(String name) {
        URL found = first.findResource(name);
        return found == null ? getSystemResource(name) : found;
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        return getSystemResources(name);
    }
}
