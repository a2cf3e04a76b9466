import esg.rewriting.ProjectLoader;
import esg.rewriting.Watch;
import java.util.*;
import java.util.jar.*;

/** Has the JVM verify each class of a jar with every patch in it, and prints how many it took. */
public class Rewritten {
    public static void main(String[] arguments) throws Exception {
        String jar = arguments[0];
        List<String> names = new JarFile(jar).stream()
            .map(JarEntry::getName)
            .filter(name -> name.endsWith(".class") && !name.contains("-"))
            .map(name -> name.substring(0, name.length() - 6).replace('/', '.'))
            .toList();
        ProjectLoader.install(".", new String[] {jar});
        String url = new java.io.File(jar).toURI().toString();
        ClassLoader loader = ProjectLoader.enter(new Watch(url, Set.copyOf(names), null, Set.of(), true));
        int verified = 0;
        for (String name : names) {
            try {
                Class.forName(name, false, loader).getDeclaredMethods();
                verified++;
            } catch (NoClassDefFoundError optionalDependency) {
                continue;
            }
        }
        System.out.println(verified);
    }
}
