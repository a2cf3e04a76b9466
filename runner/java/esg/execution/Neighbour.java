package esg.execution;

import java.lang.invoke.MethodHandles;

/** Loads a class into the package of another, where it can see what is not public. */
public final class Neighbour {
    private Neighbour() {}

    public static Class<?> define(Class<?> host, byte[] code) throws IllegalAccessException {
        return MethodHandles.privateLookupIn(host, MethodHandles.lookup()).defineClass(code);
    }
}
