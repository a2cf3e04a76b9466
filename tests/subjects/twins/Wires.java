package twins;

import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;

/** Only a `Socket`, which ESG does not make, shows that these methods differ. */
public class Wires {
    private final Deque<Socket> sockets = new ArrayDeque<>();
    private int spares;

    public void add(Socket socket) { sockets.add(socket); }
    public void spare(boolean has) { spares = has ? 1 : 0; }
    public int size() { return sockets.size() + spares; }
    public int spares() { return spares; }

    public static class Plug {
        private Socket socket;
        private int volts;

        public void connect(Socket other) { socket = other; }
        public boolean isConnected() { return socket != null; }
        public void setVolts(int number) { volts = number; }
        public int getVolts() { return volts; }
        public int tension() { return volts; }
    }
}
