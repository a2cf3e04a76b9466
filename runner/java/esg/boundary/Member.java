package esg.boundary;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;

/** A field, method or constructor as a class file names it. Types are descriptors (JVMS 4.3). */
public record Member(String owner, String name, String descriptor) {
    public static Member of(Executable member) {
        Class<?> result = member instanceof Method method ? method.getReturnType() : void.class;
        return new Member(
                member.getDeclaringClass().getName(),
                member instanceof Method ? member.getName() : "<init>",
                MethodType.methodType(result, member.getParameterTypes()).descriptorString());
    }

    public boolean isConstructor() {
        return name.equals("<init>");
    }

    public boolean isField() {
        return !descriptor.startsWith("(");
    }

    public String ownerType() {
        String path = owner.replace('.', '/');
        return owner.startsWith("[") ? path : "L" + path + ";";
    }

    public List<String> parameters() {
        return parameterTypes().stream().map(ClassDesc::descriptorString).toList();
    }

    private List<ClassDesc> parameterTypes() {
        return isField() ? List.of() : MethodTypeDesc.ofDescriptor(descriptor).parameterList();
    }

    /** Such as `(Item,int)`. */
    public String parameterList() {
        return parameterTypes().stream()
                .map(type -> simple(type.displayName()))
                .collect(Collectors.joining(",", "(", ")"));
    }

    /** Such as `add(Item,int)`, or `Cart()` for a constructor. */
    public String signature() {
        return (isConstructor() ? simple(owner) : name) + parameterList();
    }

    /** Such as `shop.Cart#add(Item,int)`. */
    public String label() {
        return owner + "#" + signature();
    }

    /** As the user is told: `Cart.add`, or `new Cart`. */
    public String brief() {
        String type = owner.substring(owner.lastIndexOf('.') + 1).replace('$', '.');
        return isConstructor() ? "new " + type : type + "." + name;
    }

    private static String simple(String className) {
        return className.substring(
                1 + Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')));
    }

    public String resultClass() {
        return result().replaceAll("^L|;$", "").replace('/', '.');
    }

    /** What a method gives, or a field holds. */
    public String result() {
        return descriptor.substring(descriptor.indexOf(')') + 1);
    }
}
