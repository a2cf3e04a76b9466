package esg.rewriting;

import esg.boundary.Member;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The constants of a class file (JVMS 4.4), to which others can be added. */
final class ConstantPool {
    static final int UTF8 = 1, INTEGER = 3, FLOAT = 4, LONG = 5, DOUBLE = 6, CLASS = 7, STRING = 8;
    static final int FIELD = 9, METHOD = 10, INTERFACE_METHOD = 11, PAIR = 12;
    static final int CALL_SITE = 18;

    /** The bytes after the tag, by tag. */
    private static final int[] SIZES = {
        0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
    };

    private static final int HEADER = 8;

    private final ByteBuffer file;
    private final int[] positions;
    private final String[] texts;
    private final Map<Integer, Member> members = new HashMap<>();
    private final ByteArrayOutputStream added = new ByteArrayOutputStream();
    private final Map<Object, Integer> indexes = new HashMap<>();

    /** Where the rest of the class file starts. */
    final int end;

    private int count;

    ConstantPool(byte[] classFile) {
        file = ByteBuffer.wrap(classFile.clone()).position(HEADER);
        count = file.getChar();
        positions = new int[count];
        texts = new String[count];
        for (int index = 1; index < count; index++) {
            int tag = file.get();
            positions[index] = file.position();
            int text = tag == UTF8 ? file.getChar(file.position()) : 0;
            file.position(file.position() + SIZES[tag] + text);
            index += tag == LONG || tag == DOUBLE ? 1 : 0;
        }
        end = file.position();
    }

    int tag(int index) {
        return positions[index] == 0 ? 0 : file.get(positions[index] - 1);
    }

    /** Those of the file's own constants that have the tag. */
    int[] all(int tag) {
        return IntStream.range(1, positions.length).filter(index -> tag(index) == tag).toArray();
    }

    /** The two bytes at `offset` in a constant, most often the index of another. */
    int part(int index, int offset) {
        return file.getChar(positions[index] + offset);
    }

    void setPart(int index, int offset, int value) {
        file.putChar(positions[index] + offset, (char) value);
    }

    int kindOfHandle(int index) {
        return file.get(positions[index]);
    }

    void setHandle(int index, int kind, int member) {
        file.put(positions[index], (byte) kind);
        setPart(index, 1, member);
    }

    String text(int index) {
        if (texts[index] == null) {
            var in = new ByteArrayInputStream(file.array(), positions[index], end);
            try {
                texts[index] = DataInputStream.readUTF(new DataInputStream(in));
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
        }
        return texts[index];
    }

    /** Null unless it is a number or a string. */
    Object value(int index) {
        return switch (tag(index)) {
            case INTEGER -> Integer.valueOf(file.getInt(positions[index]));
            case FLOAT -> Float.valueOf(file.getFloat(positions[index]));
            case LONG -> Long.valueOf(file.getLong(positions[index]));
            case DOUBLE -> Double.valueOf(file.getDouble(positions[index]));
            case STRING -> text(part(index, 0));
            default -> null;
        };
    }

    /** With dots, as `Class.getName` has it. */
    String className(int index) {
        return text(part(index, 0)).replace('/', '.');
    }

    /** Null for `Object`. */
    String superclass() {
        int index = file.getChar(end + 4);
        return index == 0 ? null : className(index);
    }

    /** Of a reference to a field or method. A call site has no owner. */
    Member member(int index) {
        Member member = members.get(index);
        if (member == null) {
            int pair = part(index, 2);
            String owner = tag(index) == CALL_SITE ? "" : className(part(index, 0));
            member = new Member(owner, text(part(pair, 0)), text(part(pair, 2)));
            members.put(index, member);
        }
        return member;
    }

    /** The fields and methods that the class refers to. */
    List<Member> members() {
        List<Member> found = new ArrayList<>();
        for (int index = 1; index < positions.length; index++) {
            if (tag(index) >= FIELD && tag(index) <= INTERFACE_METHOD) {
                found.add(member(index));
            }
        }
        return found;
    }

    int addMethod(int tag, Member method) {
        return add(tag, addClass(method.owner()), addPair(method.name(), method.descriptor()));
    }

    int addPair(String name, String descriptor) {
        return add(PAIR, addText(name), addText(descriptor));
    }

    int addClass(String name) {
        return add(CLASS, addText(name.replace('.', '/')));
    }

    int addText(String text) {
        if (!indexes.containsKey(text)) {
            added.write(UTF8);
            try {
                new DataOutputStream(added).writeUTF(text);
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
            indexes.put(text, next());
        }
        return indexes.get(text);
    }

    private int add(int tag, int... parts) {
        long key = (long) tag << 32 | (long) parts[0] << 16 | parts[parts.length - 1];
        if (!indexes.containsKey(key)) {
            added.write(tag);
            for (int part : parts) {
                added.write(part >> 8);
                added.write(part);
            }
            indexes.put(key, next());
        }
        return indexes.get(key);
    }

    private int next() {
        if (count == Character.MAX_VALUE) {
            throw new IllegalStateException("its constant pool is full");
        }
        return count++;
    }

    /** With the header of the file. */
    void writeTo(DataOutputStream out) throws IOException {
        out.write(file.array(), 0, HEADER);
        out.writeShort(count);
        out.write(file.array(), HEADER + 2, end - HEADER - 2);
        added.writeTo(out);
    }
}
