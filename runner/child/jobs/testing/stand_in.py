"""The sources of a stand-in for JUnit, with its annotation and its assertions' overloads.

So JUnit need not be on the classpath. `StandIn.java` notes what each assertion meets.
"""

from grammars.tree import BOXES

_ASSERTIONS = """package %(package)s;
import static esg.confirming.StandIn.check;
public class %(name)s {
    public interface Call { void make() throws Throwable; }
    public interface Query { Object make() throws Throwable; }
    private static final Object NOTHING = esg.confirming.StandIn.NOTHING;
    public static void fail() { check(false, NOTHING); }
    public static void assertTrue(boolean a) { check(a, a); }
    public static void assertFalse(boolean a) { check(!a, a); }
    public static void assertNull(Object a) { check(a == null, a); }
    public static void assertNotNull(Object a) { check(a != null, a); }
    public static void assertEquals(double a, double b, double delta) {
        check(Double.compare(a, b) == 0 || Math.abs(a - b) <= delta, b);
    }
    public static void assertSame(Object a, Object b) { check(a == b, b); }
    public static void assertInAnyOrder(java.util.List<?> a, java.util.Collection<?> b) {
        esg.confirming.StandIn.checkInAnyOrder(a, b);
    }
    public static void assertDoesNotThrow(Call call) {
        try { call.make(); check(true, null); } catch (Throwable e) { check(false, e); }
    }
    public static <T extends Throwable> T assertThrows(Class<T> type, final Call call) {
        return assertThrows(type, new Query() {
            public Object make() throws Throwable { call.make(); return NOTHING; }
        });
    }
    %(access)s static <T extends Throwable> T assertThrows(Class<T> type, Query query) {
        try { check(false, query.make()); return null; }
        catch (Throwable e) {
            check(type.isInstance(e), e);
            return type.isInstance(e) ? type.cast(e) : null;
        }
    }
    %(overloads)s
}"""


def stand_in(junit: int, sees_results: bool = False) -> dict[str, str]:
    """By name. If it `sees_results` of calls that fail to throw, it is laxer than JUnit."""
    package, name = (
        ("org.junit", "Assert") if junit == 4 else ("org.junit.jupiter.api", "Assertions")
    )
    access = "public" if sees_results else "private"
    parts = {"package": package, "name": name, "access": access, "overloads": _overloads(junit)}
    return {
        f"{package}.{name}": _ASSERTIONS % parts,
        f"{package}.Test": f"package {package}; public @interface Test {{}}",
        "org.junit.function.ThrowingRunnable": "package org.junit.function; "
        "public interface ThrowingRunnable { void run() throws Throwable; }",
    }


def _overloads(junit: int) -> str:
    """Those of `assertEquals` and `assertArrayEquals`."""
    if junit == 4:
        lists = ["float a, float b, float delta"]
        # JUnit has only the last. The others keep the type of a value that differs.
        lists += [f"{p} a, {p} b" for p in ("char", "int", "long")]
    else:
        lists = [
            f"{a} a, {b} b"
            for pair in BOXES.items()
            if "boolean" not in pair
            for a in pair
            for b in pair
        ]
    arrays = [
        f"{cell}[] a, {cell}[] b"
        + (f", {cell} delta" if junit == 4 and cell in ("float", "double") else "")
        for cell in (*BOXES, "Object")
    ]
    method = "public static void %s(%s) { check(java.util.Objects.%s(a, b), b); }"
    equal = [method % ("assertEquals", one, "equals") for one in (*lists, "Object a, Object b")]
    return "\n".join(
        [*equal, *(method % ("assertArrayEquals", one, "deepEquals") for one in arrays)]
    )
