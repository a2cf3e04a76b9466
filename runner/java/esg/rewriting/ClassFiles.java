package esg.rewriting;

import esg.boundary.Catalog;
import esg.boundary.Member;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.jar.Manifest;

/** Reads the classes of a classpath without loading them. */
final class ClassFiles {
    /** `entry` is its jar or folder. Only a jar has a `manifest`, and not every one. */
    record ClassFile(byte[] bytes, URL entry, Manifest manifest, boolean isSigned) {}

    private final URLClassLoader finder;
    private final Map<String, String> jdkAncestors = new HashMap<>();
    private final Map<String, Set<String>> inherited = new HashMap<>();
    private final Map<String, Manifest> manifests = new HashMap<>();

    ClassFiles(URLClassLoader finder) {
        this.finder = finder;
    }

    /** Null if there is none. */
    ClassFile read(String name) throws IOException {
        String path = name.replace('.', '/') + ".class";
        URL url = finder.findResource(path);
        if (url == null) {
            return null;
        }
        URLConnection connection = url.openConnection();
        try (InputStream in = connection.getInputStream()) {
            byte[] bytes = in.readAllBytes();
            if (!(connection instanceof JarURLConnection jar)) {
                String up = "../".repeat(path.split("/").length - 1);
                return new ClassFile(bytes, new URL(url, "./" + up), null, false);
            }
            String key = jar.getJarFileURL().toString();
            if (!manifests.containsKey(key)) {
                manifests.put(key, jar.getManifest());
            }
            boolean isSigned = jar.getJarEntry().getCodeSigners() != null;
            return new ClassFile(bytes, jar.getJarFileURL(), manifests.get(key), isSigned);
        }
    }

    /** The JDK's member that a reference means, if only by inheritance; else null. */
    Member inJdk(Member member) {
        if (Catalog.isOfTheJdk(member.owner())) {
            return member;
        }
        if (member.isConstructor() || member.owner().startsWith("[")) {
            return null;
        }
        String ancestor = jdkAncestor(member.owner());
        boolean isInherited =
                inherited.computeIfAbsent(ancestor, ClassFiles::methodsOf).contains(member.name());
        return isInherited ? new Member(ancestor, member.name(), member.descriptor()) : null;
    }

    private String jdkAncestor(String name) {
        if (Catalog.isOfTheJdk(name)) {
            return name;
        }
        if (jdkAncestors.putIfAbsent(name, "java.lang.Object") == null) {
            try {
                ClassFile file = read(name);
                if (file != null) {
                    jdkAncestors.put(name, jdkAncestor(new ConstantPool(file.bytes).superclass()));
                }
            } catch (IOException | RuntimeException unreadable) {
                // Then the JVM cannot load it either.
            }
        }
        return jdkAncestors.get(name);
    }

    private static Set<String> methodsOf(String jdkClass) {
        Set<String> names = new HashSet<>();
        try {
            Class<?> type = Class.forName(jdkClass, false, ClassLoader.getSystemClassLoader());
            for (; type != Object.class; type = type.getSuperclass()) {
                for (Method method : type.getDeclaredMethods()) {
                    names.add(method.getName());
                }
            }
        } catch (ClassNotFoundException missing) {
            // A class that extends it cannot be loaded.
        }
        return names;
    }
}
