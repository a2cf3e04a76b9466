package esg.rewriting;

import java.util.ArrayList;
import java.util.List;

/** A field or method as an instruction names it. Types are descriptors (JVMS 4.3). */
record Member(String owner, String name, String descriptor) {
    boolean isConstructor() {
        return name.equals("<init>");
    }

    String ownerType() {
        String path = owner.replace('.', '/');
        return owner.startsWith("[") ? path : "L" + path + ";";
    }

    List<String> parameters() {
        List<String> types = new ArrayList<>();
        for (int at = 1; descriptor.charAt(0) == '(' && descriptor.charAt(at) != ')'; ) {
            int start = at;
            while (descriptor.charAt(at) == '[') {
                at++;
            }
            at = 1 + (descriptor.charAt(at) == 'L' ? descriptor.indexOf(';', at) : at);
            types.add(descriptor.substring(start, at));
        }
        return types;
    }

    /** What a method gives, or a field holds. */
    String result() {
        return descriptor.substring(descriptor.indexOf(')') + 1);
    }
}
