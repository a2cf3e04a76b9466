package esg.rewriting;

import esg.boundary.Member;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Defines a subclass of an abstract class, as `Proxy` does for an interface. Its one constructor
 * takes a `BiFunction` first, which is given the number and the arguments of each abstract method.
 */
public final class Subclasses {
    /** The start of a class file of Java 8, with no constants. */
    private static final byte[] EMPTY = {-54, -2, -70, -66, 0, 0, 0, 52, 0, 1};

    private static final String HANDLER = BiFunction.class.descriptorString();
    private static final String OBJECT = Object.class.descriptorString();
    private static final Member APPLY =
            new Member(BiFunction.class.getName(), "apply", "(" + OBJECT + OBJECT + ")" + OBJECT);

    private static int count;

    private final ConstantPool pool = new ConstantPool(EMPTY);
    private final ByteArrayOutputStream rest = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(rest);
    private final Class<?> parent;
    private final Member field;

    private Subclasses(Class<?> parent) {
        this.parent = parent;
        field = new Member(parent.getName() + "$Stub" + ++count, "handler", HANDLER);
    }

    /** The constructor of a new subclass, which calls `inherited`. */
    public static Constructor<?> define(Constructor<?> inherited, List<Method> open)
            throws IOException, IllegalAccessException {
        Class<?> parent = inherited.getDeclaringClass();
        Subclasses.class.getModule().addReads(parent.getModule());
        return MethodHandles.privateLookupIn(parent, MethodHandles.lookup())
                .defineClass(new Subclasses(parent).write(inherited, open))
                .getConstructors()[0];
    }

    private byte[] write(Constructor<?> inherited, List<Method> open) throws IOException {
        int interfaces = 0, fields = 1, attributes = 0;
        writeShorts(Modifier.PUBLIC, pool.addClass(field.owner()), pool.addClass(parent.getName()));
        writeShorts(interfaces, fields);
        writeShorts(0, pool.addText(field.name()), pool.addText(HANDLER), attributes);
        writeShorts(1 + open.size());
        writeConstructor(memberOf("<init>", void.class, inherited.getParameterTypes()));
        for (int at = 0; at < open.size(); at++) {
            Method method = open.get(at);
            writeMethod(
                    memberOf(method.getName(), method.getReturnType(), method.getParameterTypes()),
                    at);
        }
        writeShorts(attributes);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        pool.writeTo(new DataOutputStream(file));
        rest.writeTo(file);
        return file.toByteArray();
    }

    /** The handler is set first, since the superclass may call an abstract method at once. */
    private void writeConstructor(Member inherited) throws IOException {
        Code code = new Code(new Code.Frame(pool, 0)).add(Op.ALOAD_0).load(HANDLER, 1);
        code.addWith(Op.PUTFIELD, pool.addMethod(ConstantPool.FIELD, field)).add(Op.ALOAD_0);
        int slot = 2;
        for (String type : inherited.parameters()) {
            code.load(type, slot);
            slot += Code.widthOf(type);
        }
        code.invoke(Op.INVOKESPECIAL, inherited).add(Op.RETURN);
        write("<init>", "(" + HANDLER + inherited.descriptor().substring(1), code, slot);
    }

    private void writeMethod(Member method, int number) throws IOException {
        Code code = new Code(new Code.Frame(pool, 0)).add(Op.ALOAD_0);
        code.addWith(Op.GETFIELD, pool.addMethod(ConstantPool.FIELD, field));
        code.push(number).box("I").newObjects(method.parameters().size());
        int slot = 1, at = 0;
        for (String type : method.parameters()) {
            code.add(Op.DUP).push(at++).load(type, slot).box(type).add(Op.AASTORE);
            slot += Code.widthOf(type);
        }
        int apply = pool.addMethod(ConstantPool.INTERFACE_METHOD, APPLY);
        code.addWith(Op.INVOKEINTERFACE, apply).add(3, 0);
        if (method.result().equals("V")) {
            code.add(Op.RETURN);
        } else {
            code.castTo(method.result()).add(Op.IRETURN + Code.offsetFor(method.result()));
        }
        write(method.name(), method.descriptor(), code, slot);
    }

    private void write(String name, String descriptor, Code code, int slots) throws IOException {
        byte[] attribute = MethodReferences.attribute(code, Code.STACK + slots, slots);
        writeShorts(Modifier.PUBLIC, pool.addText(name), pool.addText(descriptor));
        writeShorts(1, pool.addText("Code"));
        out.writeInt(attribute.length);
        out.write(attribute);
    }

    private Member memberOf(String name, Class<?> result, Class<?>[] parameters) {
        String descriptor = MethodType.methodType(result, parameters).descriptorString();
        return new Member(parent.getName(), name, descriptor);
    }

    private void writeShorts(int... values) throws IOException {
        for (int value : values) {
            out.writeShort(value);
        }
    }
}
