package demo;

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
    public void test007() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test007");
        demo.Playlist<java.lang.Comparable<java.lang.String>> strComparablePlaylist0 = new demo.Playlist<java.lang.Comparable<java.lang.String>>();
        // The following exception was thrown during execution in test generation
        try {
            java.lang.Comparable<java.lang.String> strComparable1 = strComparablePlaylist0.skip();
            org.junit.Assert.fail("Expected exception of type java.util.NoSuchElementException; message: null");
        } catch (java.util.NoSuchElementException e) {
        // Expected exception.
        }
    }

    @Test
    public void test080() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test080");
        demo.Playlist<java.lang.Comparable<java.lang.String>> strComparablePlaylist0 = new demo.Playlist<java.lang.Comparable<java.lang.String>>();
        strComparablePlaylist0.populate((java.lang.Comparable<java.lang.String>) "hi!", (java.lang.Comparable<java.lang.String>) "");
        strComparablePlaylist0.queue((java.lang.Comparable<java.lang.String>) "");
        strComparablePlaylist0.populate((java.lang.Comparable<java.lang.String>) "hi!", (java.lang.Comparable<java.lang.String>) "hi!");
        java.lang.Comparable<java.lang.String> strComparable9 = strComparablePlaylist0.skip();
        strComparablePlaylist0.rotate();
        strComparablePlaylist0.queue((java.lang.Comparable<java.lang.String>) "hi!");
        org.junit.Assert.assertEquals("'" + strComparable9 + "' != '" + "hi!" + "'", strComparable9, "hi!");
    }

    @Test
    public void test352() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test352");
        demo.Playlist<java.lang.String> strPlaylist0 = new demo.Playlist<java.lang.String>();
    }

    @Test
    public void test488() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test488");
        demo.Playlist<java.lang.Comparable<java.lang.String>> strComparablePlaylist0 = new demo.Playlist<java.lang.Comparable<java.lang.String>>();
        boolean boolean2 = strComparablePlaylist0.isRemovable((java.lang.Comparable<java.lang.String>) "");
        strComparablePlaylist0.rotate();
        int int4 = strComparablePlaylist0.length();
        strComparablePlaylist0.queue((java.lang.Comparable<java.lang.String>) "");
        strComparablePlaylist0.rotate();
        strComparablePlaylist0.populate((java.lang.Comparable<java.lang.String>) "", (java.lang.Comparable<java.lang.String>) "");
        java.lang.Comparable<java.lang.String> strComparable12 = null;
        strComparablePlaylist0.populate((java.lang.Comparable<java.lang.String>) "hi!", strComparable12);
        java.lang.Comparable<java.lang.String> strComparable14 = strComparablePlaylist0.skip();
        org.junit.Assert.assertTrue("'" + boolean2 + "' != '" + false + "'", boolean2 == false);
        org.junit.Assert.assertTrue("'" + int4 + "' != '" + 0 + "'", int4 == 0);
        org.junit.Assert.assertEquals("'" + strComparable14 + "' != '" + "" + "'", strComparable14, "");
    }
}
