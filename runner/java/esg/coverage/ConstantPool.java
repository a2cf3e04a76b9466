package esg.coverage;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The constants of a class file (JVMS 4.4), to which references to methods can be added. */
final class ConstantPool {
    private static final int UTF8 = 1, LONG = 5, DOUBLE = 6, CLASS = 7, METHOD = 10, PAIR = 12;

    /** The bytes after the tag, by tag. */
    private static final int[] SIZES = {
        0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
    };

    private final ByteBuffer file;
    private final int[] positions;
    private final int start, end;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream constants = new DataOutputStream(bytes);
    private int count;

    /** Reads from the position of `file` to the end of the pool. */
    ConstantPool(ByteBuffer file) {
        this.file = file;
        count = file.getChar();
        positions = new int[count];
        start = file.position();
        for (int index = 1; index < count; index++) {
            int tag = file.get();
            positions[index] = file.position();
            int text = tag == UTF8 ? file.getChar(file.position()) : 0;
            file.position(file.position() + SIZES[tag] + text);
            index += tag == LONG || tag == DOUBLE ? 1 : 0;
        }
        end = file.position();
    }

    String text(int index) {
        int at = positions[index];
        return new String(file.array(), at + 2, file.getChar(at), StandardCharsets.UTF_8);
    }

    /** Of a reference to a field or method. */
    String memberName(int index) {
        return text(file.getChar(pairOf(index)));
    }

    String memberDescriptor(int index) {
        return text(file.getChar(pairOf(index) + 2));
    }

    private int pairOf(int index) {
        return positions[file.getChar(positions[index] + 2)];
    }

    /** The index of a new reference to a method. */
    int addMethod(String owner, String name, String descriptor) throws IOException {
        int type = add(CLASS, addText(owner));
        return add(METHOD, type, add(PAIR, addText(name), addText(descriptor)));
    }

    /**
     * Has each reference to a method that `names` knows, such as `java/time/Year.now()`, mean the
     * method of `owner` that it gives.
     */
    void redirect(Map<String, String> names, String owner) throws IOException {
        for (int index = 1; index < positions.length; index++) {
            int at = positions[index];
            if (at == 0 || file.get(at - 1) != METHOD) {
                continue;
            }
            String descriptor = memberDescriptor(index);
            String type = text(file.getChar(positions[file.getChar(at)]));
            String parameters = descriptor.substring(0, descriptor.indexOf(')') + 1);
            String name = names.get(type + "." + memberName(index) + parameters);
            if (name != null) {
                file.putChar(at, (char) add(CLASS, addText(owner)));
                file.putChar(at + 2, (char) add(PAIR, addText(name), addText(descriptor)));
            }
        }
    }

    private int addText(String text) throws IOException {
        constants.writeByte(UTF8);
        constants.writeUTF(text);
        return count++;
    }

    private int add(int tag, int... indexes) throws IOException {
        constants.writeByte(tag);
        for (int index : indexes) {
            constants.writeShort(index);
        }
        return count++;
    }

    void writeTo(DataOutputStream out) throws IOException {
        out.writeShort(count);
        out.write(file.array(), start, end - start);
        bytes.writeTo(out);
    }
}
