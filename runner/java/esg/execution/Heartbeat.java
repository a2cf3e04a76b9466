package esg.execution;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** The mapped file that names the code that runs now. runner/protocol/heartbeat.py reads it. */
final class Heartbeat {
    private static final int BEATS = 0, LABEL = 8, LABEL_SIZE = 240;
    private static final byte[] BLANK = new byte[LABEL_SIZE];

    private final ByteBuffer memory;
    private byte[] label = BLANK;

    Heartbeat(String path) throws IOException {
        try (var file = new RandomAccessFile(path, "rw")) {
            memory = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, file.length());
        }
        memory.order(ByteOrder.nativeOrder());
    }

    void count() {
        memory.putLong(BEATS, memory.getLong(BEATS) + 1);
    }

    void beat(byte[] next) {
        count();
        if (next != label) {
            memory.put(LABEL, BLANK, 0, Math.min(label.length, LABEL_SIZE));
            memory.put(LABEL, next, 0, Math.min(next.length, LABEL_SIZE));
            label = next;
        }
    }

    String label() {
        return new String(label, StandardCharsets.UTF_8);
    }

    /**
     * A label that starts with a space marks code that may rightly wait, such as an initializer.
     */
    boolean isInCall() {
        return memory.get(LABEL) != 0 && memory.get(LABEL) != ' ';
    }
}
