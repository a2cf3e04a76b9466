package esg.types;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** Which member javac has bound each call to, as a descriptor such as `add(int,Object)`. */
public final class Bindings extends TreePathScanner<Void, Void> {
    private final JavacTask task;
    private final Trees trees;
    private final Map<String, List<String>> byMethod = new HashMap<>();

    /** Those of the outermost method around the tree that is being scanned; null outside any. */
    private List<String> calls;

    private Bindings(JavacTask task) {
        this.task = task;
        trees = Trees.instance(task);
    }

    /** Runs the task. For each method, the members in the order in which their calls finish. */
    public static Map<String, List<String>> compile(JavacTask task) throws IOException {
        Bindings bindings = new Bindings(task);
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        units.forEach(unit -> bindings.scan(unit, null));
        task.generate();
        return bindings.byMethod;
    }

    public static String descriptor(Executable member) {
        return descriptor(
                member instanceof Method
                        ? member.getName()
                        : member.getDeclaringClass().getSimpleName(),
                Arrays.stream(member.getParameterTypes()).map(Class::getSimpleName));
    }

    private static String descriptor(CharSequence name, Stream<String> parameters) {
        return parameters.collect(Collectors.joining(",", name + "(", ")"));
    }

    @Override
    public Void visitMethod(MethodTree method, Void nothing) {
        List<String> around = calls;
        if (around == null) {
            calls = new ArrayList<>();
            byMethod.put(method.getName().toString(), calls);
        }
        super.visitMethod(method, nothing);
        calls = around;
        return null;
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, Void nothing) {
        super.visitMethodInvocation(call, nothing);
        return noteCall();
    }

    @Override
    public Void visitNewClass(NewClassTree call, Void nothing) {
        super.visitNewClass(call, nothing);
        return noteCall();
    }

    private Void noteCall() {
        if (trees.getElement(getCurrentPath()) instanceof ExecutableElement member
                && calls != null) {
            boolean isConstructor = member.getKind() == ElementKind.CONSTRUCTOR;
            calls.add(
                    descriptor(
                            (isConstructor ? member.getEnclosingElement() : member).getSimpleName(),
                            member.getParameters().stream().map(one -> simpleName(one.asType()))));
        }
        return null;
    }

    private String simpleName(TypeMirror type) {
        TypeMirror erased = task.getTypes().erasure(type);
        if (erased instanceof ArrayType array) {
            return simpleName(array.getComponentType()) + "[]";
        }
        return erased instanceof DeclaredType declared
                ? declared.asElement().getSimpleName().toString()
                : erased.toString();
    }
}
