package esg.types;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.stream.BaseStream;

/** The class under examination, and the calls that may be made on it and on its results. */
public final class Subject {
    public final JavaType type;

    /** All that is accessible, whether or not it may be called. */
    public final List<Operation> members = new ArrayList<>();

    /** Those that may be called, without the methods of `Object`. */
    public final List<Operation> creators = new ArrayList<>(), methods = new ArrayList<>();

    /** Whether its `methods` are the static ones. They are then called on any object. */
    public final boolean isStatic;

    public final boolean hasBannedMethods;
    private final Set<String> banned;

    /** `banned` has the signatures of what is blacklisted, or has run away before. */
    public Subject(Class<?> raw, String[] banned, boolean isStatic) {
        this.isStatic = isStatic;
        JavaType declared = JavaType.declaredBy(raw);
        this.type =
                Access.needsItsPackage(raw) || Access.isUsedFromItsPackage(raw)
                        ? declared.seenBeside(raw)
                        : declared;
        this.banned = Set.of(banned);
        hasBannedMethods = banned.length > 0;
        members.addAll(Members.constructors(type));
        members.addAll(Members.methods(type, ""));
        members.sort(Comparator.comparing(member -> member.signature));
        for (Operation member : members) {
            if (!mayCall(member)) {
                continue;
            }
            if (isStatic ? member.isStatic() : !member.isStatic() && !member.creates) {
                methods.add(member);
            } else if (member.creates && !isStatic) {
                creators.add(member);
            }
        }
    }

    public boolean mayCall(Operation operation) {
        return operation.isCallable && !operation.isOfObject() && !isBanned(operation.signature);
    }

    /** Whether code that uses the class may read the field, and name its type. */
    public boolean mayRead(Field field) {
        boolean isBeside =
                type.isLocal()
                        && field.getDeclaringClass()
                                .getPackageName()
                                .equals(type.raw().getPackageName());
        int flags = field.getModifiers();
        // A protected one is there for subclasses.
        boolean isOpen =
                Modifier.isPublic(flags)
                        || isBeside && !Modifier.isPrivate(flags) && !Modifier.isProtected(flags);
        return isOpen && typeOf(field).isNameable() && field.trySetAccessible();
    }

    /**
     * To the fields that are there to be set: public ones, those that a framework injects, and
     * those of a class without methods.
     */
    public List<Operation> assignments(JavaType owner) {
        List<Operation> found = new ArrayList<>();
        try {
            List<Field> fields = Members.fields(owner.raw());
            if (Members.constructors(owner).stream()
                    .anyMatch(one -> one.arity() >= fields.size())) {
                return found; // That constructor says it better.
            }
            for (Field field : fields) {
                boolean isMeant =
                        Modifier.isPublic(field.getModifiers())
                                || field.getAnnotations().length > 0
                                || field.getDeclaringClass().getDeclaredMethods().length == 0;
                if (isMeant && !Modifier.isFinal(field.getModifiers()) && mayRead(field)) {
                    found.add(new Operation(owner, field));
                }
            }
        } catch (LinkageError | TypeNotPresentException missing) {
            return List.of();
        }
        return found.stream().filter(one -> one.isCallable && !owner.raw().isEnum()).toList();
    }

    public JavaType typeOf(Field field) {
        JavaType own = JavaType.resolve(field.getGenericType(), Map.of());
        return type.isLocal() ? own.seenBeside(type.raw()) : own;
    }

    public boolean isBanned(String signature) {
        return banned.contains(signature);
    }

    public List<Operation> usableMethods() {
        return methods.stream().filter(Operation::isUsable).toList();
    }

    /** The methods of a result. A stream has none here: it may run them in other threads. */
    public List<Operation> methodsOf(JavaType result) {
        Class<?> raw = result.raw();
        boolean isValue =
                raw.isPrimitive()
                        || raw.isEnum()
                        || raw.getPackageName().matches("java\\.(lang|math|time)")
                                && raw != type.raw()
                                && raw != Iterable.class
                                && raw != Runnable.class;
        if (isValue
                || raw.isArray()
                || BaseStream.class.isAssignableFrom(raw)
                || Spliterator.class.isAssignableFrom(raw)) {
            return List.of();
        }
        String prefix = raw.getSimpleName() + ".";
        boolean mayBeOfTheClass = raw.isAssignableFrom(type.raw());
        return Members.methods(result, prefix).stream()
                .filter(method -> mayCall(method) && !method.isStatic())
                .filter(
                        method ->
                                !mayBeOfTheClass
                                        || !isBanned(method.signature.substring(prefix.length())))
                .sorted(Comparator.comparing(Operation::arity))
                .toList();
    }
}
