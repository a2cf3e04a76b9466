import demo.Playlist;
import org.junit.Test;

// Execution scenarios for demo.Playlist.skip()
public class Expected {

    // From test488 (RegressionTest0.java:59), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Playlist<Integer> playlist0 = new Playlist<Integer>();
        playlist0.rotate();
        playlist0.queue(11);
        playlist0.rotate();
        playlist0.populate(11, 11);
        playlist0.populate(12, 13);
        Integer obj0 = playlist0.skip();
    }

    // From test080 (RegressionTest0.java:38), 5 elements
    @Test
    public void scenario1() throws Throwable {
        Playlist<Integer> playlist0 = new Playlist<Integer>();
        playlist0.populate(11, 12);
        playlist0.queue(12);
        playlist0.populate(11, 11);
        Integer obj0 = playlist0.skip();
    }
}
