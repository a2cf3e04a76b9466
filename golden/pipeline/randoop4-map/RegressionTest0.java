import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class RegressionTest0 {

    public static boolean debug = false;

    public void assertBooleanArrayEquals(boolean[] expectedArray, boolean[] actualArray) {
        if (expectedArray.length != actualArray.length) {
            throw new AssertionError("Array lengths differ: " + expectedArray.length + " != " + actualArray.length);
        }
        for (int i = 0; i < expectedArray.length; i++) {
            if (expectedArray[i] != actualArray[i]) {
                throw new AssertionError("Arrays differ at index " + i + ": " + expectedArray[i] + " != " + actualArray[i]);
            }
        }
    }

    @Test
    public void test179() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test179");
        java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>> strMap1 = new java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>>((int) (byte) 1);
        java.util.Set<java.util.Map.Entry<java.lang.String, java.lang.Comparable<java.lang.String>>> strEntrySet2 = strMap1.entrySet();
        boolean boolean5 = strMap1.remove((java.lang.Object) false, (java.lang.Object) 100);
        strMap1.clear();
        java.lang.Comparable<java.lang.String> strComparable9 = strMap1.getOrDefault((java.lang.Object) 100.0d, (java.lang.Comparable<java.lang.String>) "");
        java.lang.Comparable<java.lang.String> strComparable12 = strMap1.putIfAbsent("", (java.lang.Comparable<java.lang.String>) "hi!");
        java.lang.Comparable<java.lang.String> strComparable15 = strMap1.put("", (java.lang.Comparable<java.lang.String>) "hi!");
        boolean boolean19 = strMap1.replace("{}", (java.lang.Comparable<java.lang.String>) "hi!", (java.lang.Comparable<java.lang.String>) "hi!");
        java.lang.Comparable<java.lang.String> strComparable21 = strMap1.get((java.lang.Object) (byte) 10);
        java.lang.Class<?> wildcardClass22 = strMap1.getClass();
        org.junit.Assert.assertNotNull(strEntrySet2);
        org.junit.Assert.assertTrue("'" + boolean5 + "' != '" + false + "'", boolean5 == false);
        org.junit.Assert.assertEquals("'" + strComparable9 + "' != '" + "" + "'", strComparable9, "");
        org.junit.Assert.assertNull(strComparable12);
        org.junit.Assert.assertEquals("'" + strComparable15 + "' != '" + "hi!" + "'", strComparable15, "hi!");
        org.junit.Assert.assertTrue("'" + boolean19 + "' != '" + false + "'", boolean19 == false);
        org.junit.Assert.assertNull(strComparable21);
        org.junit.Assert.assertNotNull(wildcardClass22);
    }

    @Test
    public void test218() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test218");
        java.util.HashMap<java.lang.reflect.Type, java.lang.Object> typeMap0 = new java.util.HashMap<java.lang.reflect.Type, java.lang.Object>();
    }

    @Test
    public void test290() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test290");
        java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>> strMap1 = new java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>>((int) (byte) 1);
        java.util.Set<java.util.Map.Entry<java.lang.String, java.lang.Comparable<java.lang.String>>> strEntrySet2 = strMap1.entrySet();
        boolean boolean5 = strMap1.remove((java.lang.Object) false, (java.lang.Object) 100);
        strMap1.clear();
        java.lang.Comparable<java.lang.String> strComparable9 = strMap1.getOrDefault((java.lang.Object) 100.0d, (java.lang.Comparable<java.lang.String>) "");
        java.lang.Comparable<java.lang.String> strComparable12 = strMap1.putIfAbsent("", (java.lang.Comparable<java.lang.String>) "hi!");
        java.lang.Comparable<java.lang.String> strComparable15 = strMap1.put("", (java.lang.Comparable<java.lang.String>) "hi!");
        boolean boolean19 = strMap1.replace("hi!", (java.lang.Comparable<java.lang.String>) "", (java.lang.Comparable<java.lang.String>) "hi!");
        java.lang.Object obj20 = null;
        java.lang.Comparable<java.lang.String> strComparable21 = strMap1.get(obj20);
        org.junit.Assert.assertNotNull(strEntrySet2);
        org.junit.Assert.assertTrue("'" + boolean5 + "' != '" + false + "'", boolean5 == false);
        org.junit.Assert.assertEquals("'" + strComparable9 + "' != '" + "" + "'", strComparable9, "");
        org.junit.Assert.assertNull(strComparable12);
        org.junit.Assert.assertEquals("'" + strComparable15 + "' != '" + "hi!" + "'", strComparable15, "hi!");
        org.junit.Assert.assertTrue("'" + boolean19 + "' != '" + false + "'", boolean19 == false);
        org.junit.Assert.assertNull(strComparable21);
    }

    @Test
    public void test361() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test361");
        java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>> strMap1 = new java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>>((int) (byte) 1);
        java.util.Set<java.util.Map.Entry<java.lang.String, java.lang.Comparable<java.lang.String>>> strEntrySet2 = strMap1.entrySet();
        boolean boolean5 = strMap1.remove((java.lang.Object) false, (java.lang.Object) 100);
        java.lang.String str6 = strMap1.toString();
        java.lang.Comparable<java.lang.String> strComparable9 = strMap1.replace("hi!", (java.lang.Comparable<java.lang.String>) "");
        java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>> strMap12 = new java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>>(0, (float) 100);
        java.lang.Comparable<java.lang.String> strComparable13 = strMap1.get((java.lang.Object) strMap12);
        java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>> strMap14 = new java.util.HashMap<java.lang.String, java.lang.Comparable<java.lang.String>>((java.util.Map<java.lang.String, java.lang.Comparable<java.lang.String>>) strMap1);
        org.junit.Assert.assertNotNull(strEntrySet2);
        org.junit.Assert.assertTrue("'" + boolean5 + "' != '" + false + "'", boolean5 == false);
        org.junit.Assert.assertEquals("'" + str6 + "' != '" + "{}" + "'", str6, "{}");
        org.junit.Assert.assertNull(strComparable9);
        org.junit.Assert.assertNull(strComparable13);
    }
}
