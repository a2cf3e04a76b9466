package esg.rewriting;

import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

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

    /** Such as `shop.Cart#add(Item,int)`. */
    String label() {
        StringJoiner types = new StringJoiner(",", "(", ")");
        parameters()
                .forEach(
                        type ->
                                types.add(
                                        ClassDesc.ofDescriptor(type)
                                                .displayName()
                                                .replaceFirst(".*\\$", "")));
        return owner + "#" + (isConstructor() ? owner.replaceFirst(".*[.$]", "") : name) + types;
    }

    String resultClass() {
        return result().replaceAll("^L|;$", "").replace('/', '.');
    }

    /** What a method gives, or a field holds. */
    String result() {
        return descriptor.substring(descriptor.indexOf(')') + 1);
    }
}
