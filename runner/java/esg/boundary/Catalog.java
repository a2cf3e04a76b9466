package esg.boundary;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Says of each member of the JDK whether it only computes. One that is not listed is the world. */
public final class Catalog {
    /**
     * Under each contact, classes and after a colon their members. A star stands for any ending,
     * and `java.` is left out. A line with members goes before one without, and then the longer
     * name of a class decides.
     */
    private static final String TABLE =
            """
COMPUTES
  lang.* math.* text.* time.* util.* io.* nio.* security.* javax.crypto.*
  lang.Thread: currentThread sleep yield onSpinWait interrupt* isInterrupted holdsLock
  lang.Thread: getContextClassLoader
  lang.System: arraycopy identityHashCode getLogger getSecurityManager
  lang.Runtime: getRuntime
  lang.ClassLoader: getResource* loadClass getParent
  lang.invoke.MethodHandles$Lookup: findVarHandle findGetter lookupClass
  util.concurrent.CompletableFuture: new complete completeExceptionally completedFuture
  util.concurrent.CompletableFuture: failedFuture is* get* join cancel thenApply
  util.concurrent.CompletableFuture: thenAccept thenCompose exceptionally handle
  io.File: new getName getPath getParent getParentFile isAbsolute toPath toString
  io.File: equals hashCode compareTo
  nio.file.Path nio.file.Paths nio.file.Standard* nio.file.attribute.*
  net.URI net.IDN net.URLEncoder net.URLDecoder
  net.URL: new getFile getPath getProtocol getHost getPort getQuery getRef to*
  sql.Types javax.xml.* org.w3c.dom.* org.xml.sax.*
  awt.Color awt.Point awt.Dimension awt.Rectangle awt.geom.* beans.PropertyChange*
  beans.Introspector beans.BeanInfo beans.*Descriptor sun.misc.Unsafe
CLOCK
  lang.System: currentTimeMillis nanoTime
  time.*: now() now(ZoneId) dateNow() dateNow(ZoneId)
  time.Clock time.InstantSource: system* tickMillis tickSeconds tickMinutes
  util.Date: new()
  util.Calendar util.GregorianCalendar: getInstance
  util.GregorianCalendar: new() new(TimeZone* new(Locale)
CHANCE
  lang.Math lang.StrictMath: random
  util.UUID: randomUUID
  util.Random util.SplittableRandom: new()
  security.SecureRandom: new getInstance*
  util.concurrent.ThreadLocalRandom: current
  util.random.RandomGenerator: getDefault of
  util.Random util.SplittableRandom util.random.* security.SecureRandom: next*
  util.concurrent.ThreadLocalRandom: next*
SHUFFLE
  util.Collections: shuffle
  math.BigInteger: probablePrime new(int,Random) new(int,int,Random)
  util.Random util.SplittableRandom util.random.*: ints longs doubles
  security.SecureRandom util.concurrent.ThreadLocalRandom: ints longs doubles
  security.SecureRandom: generateSeed getSeed
  security.KeyPairGenerator javax.crypto.KeyGenerator
PLACE
  lang.String: format formatted toUpperCase() toLowerCase()
  lang.System: lineSeparator
  io.PrintStream io.PrintWriter: format printf
  io.PrintWriter io.BufferedWriter: println newLine
  text.*: new get*Instance format
  time.ZoneId: systemDefault
  time.format.*: ofPattern ofLocalized* toFormatter
  util.Locale: getDefault getDisplay*
  util.TimeZone util.Currency: getDefault getDisplayName getSymbol
  util.ResourceBundle: getBundle
  util.Date util.Calendar util.GregorianCalendar util.Formatter util.Scanner
  sql.Date sql.Time sql.Timestamp
CHARSET
  lang.String: getBytes() new(byte[]) new(byte[],int,int)
  io.InputStreamReader util.Scanner: new(InputStream)
  io.OutputStreamWriter io.PrintStream io.PrintWriter: new(OutputStream)
  io.PrintStream io.PrintWriter: new(OutputStream,boolean)
  io.ByteArrayOutputStream: toString()
  net.URLEncoder net.URLDecoder: encode(String) decode(String)
ENVIRONMENT
  lang.System: getenv
PROPERTY
  lang.System: getProperty
  lang.Boolean lang.Integer lang.Long: getBoolean getInteger getLong
  lang.Runtime: availableProcessors maxMemory totalMemory freeMemory
  nio.charset.Charset: defaultCharset
  io.File: separator separatorChar pathSeparator pathSeparatorChar
ORDER
  lang.Class: getMethods getFields getConstructors getDeclaredMethods getDeclaredFields
  lang.Class: getDeclaredConstructors
CLASSPATH
  lang.ClassLoader: getSystem*
  net.URL: openStream openConnection getContent
REFLECTION
  lang.reflect.Method lang.reflect.Constructor: invoke newInstance
READS_FILE
  io.File: exists is* can* length lastModified list* getAbsolute* getCanonical* toUR*
  io.File: getFreeSpace getTotalSpace getUsableSpace
  nio.file.Path: toAbsolutePath toRealPath toUri
  nio.file.Files: read* lines exists notExists is* size list walk* find get* probe*
  nio.file.Files: newInputStream newBufferedReader newDirectoryStream mismatch
  io.FileInputStream io.FileReader util.zip.ZipFile util.jar.JarFile: new
  util.Scanner: new(File* new(Path*
  javax.xml.parsers.* javax.imageio.ImageIO: parse(File* read(File)
CHANGES_FILE
  io.File nio.file.Files nio.file.spi.* nio.file.FileSystems
  io.FileOutputStream io.FileWriter io.RandomAccessFile util.logging.FileHandler: new
  io.PrintStream io.PrintWriter util.Formatter: new(File* new(String*
  nio.channels.FileChannel nio.channels.AsynchronousFileChannel: open
  javax.xml.transform.stream.StreamResult: new(File) new(String)
CHANGES_JVM
  lang.System: set* clearProperty
  lang.Runtime: addShutdownHook
  util.Locale util.TimeZone: setDefault
  security.Security: add* insert* remove* set*
THREAD
  lang.Thread util.Timer: start* schedule* new ofVirtual ofPlatform
  util.concurrent.Executors util.concurrent.ForkJoin* util.concurrent.Recursive*
  util.concurrent.ThreadPoolExecutor util.concurrent.ScheduledThreadPoolExecutor
  util.concurrent.CompletableFuture util.concurrent.SubmissionPublisher
  util.*: parallel()
  util.*: parallelStream
OTHER
  lang.System lang.Runtime lang.Thread lang.ThreadGroup lang.ClassLoader lang.Process*
  lang.StackWalker lang.management.* lang.foreign.* lang.invoke.MethodHandles$Lookup
  lang.*: getStackTrace printStackTrace(Print* getProtectionDomain get*Version
  io.Console io.FileDescriptor nio.file.* nio.channels.* nio.ByteOrder
  nio.file.Path: register
  javax.xml.* org.xml.sax.*: parse(String* newSchema setSystemId
  org.xml.sax.InputSource javax.xml.transform.stream.StreamSource: new(String* new(File)
PROCESS
  lang.ProcessBuilder lang.ProcessHandle util.spi.ToolProvider javax.tools.* jdk.jshell.*
  lang.Runtime lang.System: exec load loadLibrary
DESKTOP
  awt.Desktop awt.Robot util.prefs.* javax.print.* awt.print.PrinterJob
NETWORK
  net.* javax.net.* rmi.* javax.naming.Initial* javax.naming.directory.Initial*
  javax.naming.ldap.Initial* javax.management.remote.* com.sun.net.*
  sql.DriverManager: getConnection
  nio.channels.Socket* nio.channels.ServerSocket* nio.channels.Datagram*
  nio.channels.AsynchronousS* nio.channels.spi.* util.logging.SocketHandler
EXIT
  lang.System lang.Runtime: exit halt
OTHER
  net.URL net.URLClassLoader net.URLConnection net.JarURLConnection net.HttpCookie
  net.Proxy* net.http.HttpRequest* net.http.HttpHeaders net.http.HttpResponse*
  net.InetSocketAddress: createUnresolved getPort getHostString
""";

    private record Rule(Contact contact, String owner, List<String> members) {
        boolean covers(String name, String signature) {
            for (String member : members) {
                if (matches(member, member.contains("(") ? signature : name)) {
                    return true;
                }
            }
            return members.isEmpty();
        }
    }

    private static final List<Rule> RULES = readRules();
    private static final Map<String, List<Rule>> BY_OWNER = new HashMap<>();
    private static final Set<String> PACKAGES = packages();

    private Catalog() {}

    public static boolean isOfTheJdk(String className) {
        return PACKAGES.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    }

    /** `descriptor` is that of a method, or else of a field. A constructor is called `<init>`. */
    public static synchronized Crossing find(String owner, String name, String descriptor) {
        String own = name.equals("<init>") ? "new" : name;
        boolean isField = descriptor.charAt(0) != '(';
        String signature = isField ? own : signature(own, descriptor);
        boolean isError = owner.endsWith("Exception") || owner.endsWith("Error");
        Contact contact = isField || isError ? Contact.COMPUTES : Contact.OTHER;
        for (Rule rule : BY_OWNER.computeIfAbsent(owner, Catalog::rulesFor)) {
            // A constant or an exception is harmless, whatever the rest of its package does.
            if (rule.covers(own, signature) && !((isField || isError) && rule.members.isEmpty())) {
                contact = rule.contact;
                break;
            }
        }
        String simple = owner.substring(owner.lastIndexOf('.') + 1).replace('$', '.');
        return new Crossing(contact, own.equals("new") ? "new " + simple : simple + "." + own);
    }

    /** One that is not the JDK's only computes: what it does is seen in its own code. */
    public static Crossing find(Executable member) {
        String owner = member.getDeclaringClass().getName();
        if (!isOfTheJdk(owner)) {
            return new Crossing(Contact.COMPUTES, owner);
        }
        MethodType type = MethodType.methodType(void.class, member.getParameterTypes());
        String name = member instanceof Method ? member.getName() : "<init>";
        return find(owner, name, type.toMethodDescriptorString());
    }

    private static String signature(String name, String descriptor) {
        StringJoiner types = new StringJoiner(",", name + "(", ")");
        for (ClassDesc type : MethodTypeDesc.ofDescriptor(descriptor).parameterArray()) {
            types.add(type.displayName());
        }
        return types.toString();
    }

    private static List<Rule> rulesFor(String owner) {
        String name = owner.startsWith("java.") ? owner.substring("java.".length()) : owner;
        List<Rule> rules = new ArrayList<>(RULES);
        rules.removeIf(rule -> !matches(rule.owner, name));
        rules.sort(
                Comparator.comparing((Rule rule) -> rule.members.isEmpty())
                        .thenComparing(rule -> -rule.owner.length()));
        return rules;
    }

    private static boolean matches(String pattern, String text) {
        int star = pattern.indexOf('*');
        return star < 0
                ? pattern.equals(text)
                : text.regionMatches(0, pattern, 0, star)
                        && text.endsWith(pattern.substring(star + 1));
    }

    private static List<Rule> readRules() {
        List<Rule> rules = new ArrayList<>();
        Contact contact = null;
        for (String line : TABLE.split("\n")) {
            if (!line.startsWith(" ")) {
                contact = Contact.valueOf(line);
                continue;
            }
            String[] parts = line.strip().split(":");
            List<String> members =
                    parts.length == 1 ? List.of() : List.of(parts[1].strip().split(" "));
            for (String owner : parts[0].split(" ")) {
                rules.add(new Rule(contact, owner, members));
            }
        }
        return rules;
    }

    private static Set<String> packages() {
        Set<String> packages = new HashSet<>();
        for (Module module : ModuleLayer.boot().modules()) {
            if (module != Catalog.class.getModule()) {
                packages.addAll(module.getPackages());
            }
        }
        return packages;
    }
}
