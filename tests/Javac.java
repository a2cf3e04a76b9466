import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.spi.ToolProvider;

/**
 * One javac for all tests, since a new one spends a second on warming up. Each line of the input
 * has its arguments, with tabs between. The answer is a line with its status and its words.
 */
public class Javac {
    public static void main(String[] arguments) throws IOException {
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        BufferedReader in =
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            StringWriter words = new StringWriter();
            PrintWriter writer = new PrintWriter(words, true);
            int status = javac.run(writer, writer, line.split("\t"));
            out.println(status + " " + words.toString().replaceAll("\\R", "\t"));
        }
    }
}
