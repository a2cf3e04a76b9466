package esg.coverage;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;

/**
 * Copies a class file (JVMS 4.1) with probes in its methods. A probe has no jump, and leaves the
 * stack as it was, so no frame has to be computed. docs/architecture.md says why this is no
 * library.
 */
final class ClassRewriter {
    private static final int HEADER = 8, BRIDGE = 0x40;

    private final ByteBuffer in;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(bytes);
    private final ConstantPool pool;
    private final Map<Probe, Integer> references = new EnumMap<>(Probe.class);

    private ClassRewriter(byte[] file) {
        in = ByteBuffer.wrap(file);
        copy(HEADER);
        pool = new ConstantPool(in);
    }

    static byte[] withProbes(byte[] file) throws IOException {
        return new ClassRewriter(file).rewrite();
    }

    private byte[] rewrite() throws IOException {
        String owner = Probes.class.getName().replace('.', '/');
        for (Probe probe : Probe.values()) {
            references.put(probe, pool.addMethod(owner, probe.method, probe.descriptor));
        }
        pool.writeTo(out);
        copy(6); // The flags, the class and its superclass.
        copy(2 * copyShort()); // The interfaces.
        copyMembers(); // The fields.
        copyMembers(); // The methods.
        copy(in.remaining());
        return bytes.toByteArray();
    }

    private void copyMembers() throws IOException {
        for (int members = copyShort(); members > 0; members--) {
            boolean isBridge = (copyShort() & BRIDGE) != 0;
            String name = pool.text(copyShort());
            copyShort();
            for (int attributes = copyShort(); attributes > 0; attributes--) {
                boolean isCode = pool.text(copyShort()).equals("Code");
                byte[] attribute = new byte[in.getInt()];
                in.get(attribute);
                if (isCode && !isBridge && !name.equals("<clinit>")) {
                    attribute = new CodeRewriter(attribute, name, pool, references).rewrite();
                }
                out.writeInt(attribute.length);
                out.write(attribute);
            }
        }
    }

    private int copyShort() throws IOException {
        int value = in.getChar();
        out.writeShort(value);
        return value;
    }

    private void copy(int length) {
        bytes.write(in.array(), in.position(), length);
        in.position(in.position() + length);
    }
}
