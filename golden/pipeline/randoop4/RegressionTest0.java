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
    public void test002() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test002");
        java.util.Stack<java.io.Serializable> serializableList0 = new java.util.Stack<java.io.Serializable>();
        // The following exception was thrown during execution in test generation
        try {
            java.io.Serializable serializable1 = serializableList0.pop();
            org.junit.Assert.fail("Expected exception of type java.util.EmptyStackException; message: null");
        } catch (java.util.EmptyStackException e) {
        // Expected exception.
        }
    }

    @Test
    public void test035() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test035");
        java.util.Stack<java.lang.Iterable<java.io.Serializable>> serializableIterableList0 = new java.util.Stack<java.lang.Iterable<java.io.Serializable>>();
    }

    @Test
    public void test138() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test138");
        java.util.Stack<java.io.Serializable> serializableList0 = new java.util.Stack<java.io.Serializable>();
        java.util.Stack<java.io.Serializable> serializableList1 = new java.util.Stack<java.io.Serializable>();
        java.io.Serializable serializable3 = serializableList1.push((java.io.Serializable) 0.0d);
        boolean boolean5 = serializableList1.add((java.io.Serializable) (-1.0d));
        java.io.Serializable serializable6 = serializableList1.pop();
        boolean boolean7 = serializableList0.add((java.io.Serializable) serializableList1);
        boolean boolean9 = serializableList0.add((java.io.Serializable) (-1.0d));
        boolean boolean11 = serializableList0.add((java.io.Serializable) 1.0f);
        java.io.Serializable serializable12 = serializableList0.pop();
        org.junit.Assert.assertEquals("'" + serializable3 + "' != '" + 0.0d + "'", serializable3, 0.0d);
        org.junit.Assert.assertTrue("'" + boolean5 + "' != '" + true + "'", boolean5 == true);
        org.junit.Assert.assertEquals("'" + serializable6 + "' != '" + (-1.0d) + "'", serializable6, (-1.0d));
        org.junit.Assert.assertTrue("'" + boolean7 + "' != '" + true + "'", boolean7 == true);
        org.junit.Assert.assertTrue("'" + boolean9 + "' != '" + true + "'", boolean9 == true);
        org.junit.Assert.assertTrue("'" + boolean11 + "' != '" + true + "'", boolean11 == true);
        org.junit.Assert.assertEquals("'" + serializable12 + "' != '" + 1.0f + "'", serializable12, 1.0f);
    }

    @Test
    public void test471() throws Throwable {
        if (debug)
            System.out.format("%n%s%n", "RegressionTest0.test471");
        java.util.Stack<java.io.Serializable> serializableList0 = new java.util.Stack<java.io.Serializable>();
        java.io.Serializable serializable2 = serializableList0.push((java.io.Serializable) 0.0d);
        java.io.Serializable serializable4 = serializableList0.push((java.io.Serializable) 1.0d);
        java.util.Stack<java.io.Serializable> serializableList5 = new java.util.Stack<java.io.Serializable>();
        java.io.Serializable serializable7 = serializableList5.push((java.io.Serializable) 0.0d);
        java.io.Serializable serializable9 = serializableList5.push((java.io.Serializable) 1.0d);
        serializableList5.insertElementAt((java.io.Serializable) (byte) 100, (int) (byte) 1);
        java.io.Serializable serializable13 = serializableList0.push((java.io.Serializable) serializableList5);
        java.io.Serializable serializable14 = serializableList5.pop();
        java.io.Serializable serializable15 = serializableList5.pop();
        org.junit.Assert.assertEquals("'" + serializable2 + "' != '" + 0.0d + "'", serializable2, 0.0d);
        org.junit.Assert.assertEquals("'" + serializable4 + "' != '" + 1.0d + "'", serializable4, 1.0d);
        org.junit.Assert.assertEquals("'" + serializable7 + "' != '" + 0.0d + "'", serializable7, 0.0d);
        org.junit.Assert.assertEquals("'" + serializable9 + "' != '" + 1.0d + "'", serializable9, 1.0d);
        org.junit.Assert.assertNotNull(serializable13);
        org.junit.Assert.assertEquals("'" + serializable14 + "' != '" + 1.0d + "'", serializable14, 1.0d);
        org.junit.Assert.assertEquals("'" + serializable15 + "' != '" + (byte) 100 + "'", serializable15, (byte) 100);
    }
}
