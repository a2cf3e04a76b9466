package esg.rewriting;

import esg.boundary.Boundary;
import esg.boundary.Catalog;
import esg.boundary.Contact;
import esg.boundary.Crossing;
import esg.boundary.Initializers;
import esg.boundary.Member;
import esg.boundary.Statics;

import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;

/** Has static initializers and the uses of static fields reported. */
final class StatePatcher implements Patcher {
    private final String owner;
    private final boolean isOfTheProject;
    private final Set<Member> read = new HashSet<>();
    private boolean isInitializer, isPrivate;

    StatePatcher(String owner, boolean isOfTheProject) {
        this.owner = owner;
        this.isOfTheProject = isOfTheProject;
    }

    @Override
    public void start(Member method, int flags, Code entry) {
        isInitializer = method.name().equals("<clinit>");
        isPrivate = Modifier.isPrivate(flags) || method.name().startsWith("access$");
        read.clear();
        if (isInitializer) {
            entry.call(Initializers.class, "start", 0);
        }
    }

    @Override
    public void patch(Instruction one) {
        if (isOfTheProject && Op.isCall(one.op) && one.member.name().equals("computeIfAbsent")) {
            one.before.call(Statics.class, "memoize", 0);
        }
        if (one.op != Op.GETSTATIC && one.op != Op.PUTSTATIC || !mayVary(one.member)) {
            return;
        }
        Member field = one.member;
        boolean isSetter = one.op == Op.PUTSTATIC && isSetter(one);
        read.add(field);
        if (isOfTheProject) {
            if (isSetter) {
                Statics.addSetter(field.owner(), field.name());
            }
            one.before.push(Statics.number(field.owner(), field.name()));
            one.before.call(Statics.class, "useField", 1);
        } else if (isSetter) {
            // A library's other static fields are taken to be its caches.
            Crossing change = new Crossing(Contact.CHANGES_SETTING, field.brief());
            one.before.push(Boundary.number(change)).call(Boundary.class, "cross", 1);
        }
    }

    /** The compiler's own fields start with a dollar sign. */
    private boolean mayVary(Member field) {
        return !field.name().startsWith("$")
                && !Catalog.isOfTheJdk(field.owner())
                && !(isInitializer && field.owner().equals(owner));
    }

    /** Whether any caller can have a constant or a variable stored, whatever was there. */
    private boolean isSetter(Instruction one) {
        boolean isGiven = one.previous > Op.ACONST_NULL && one.previous <= Op.ALOAD_3;
        return isGiven && !isInitializer && !isPrivate && !read.contains(one.member);
    }
}
