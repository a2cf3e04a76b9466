import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class RegressionTest0 {

  public static boolean debug = false;

  @Test
  public void test007() throws Throwable {

    if (debug) { System.out.format("%n%s%n","RegressionTest0.test007"); }

    java.util.Stack<java.lang.Comparable<java.lang.String>> stack_comparable_str0 = new java.util.Stack<java.lang.Comparable<java.lang.String>>();
    // The following exception was thrown during execution in test generation
    try {
    java.lang.Comparable<java.lang.String> comparable_str1 = stack_comparable_str0.pop();
      org.junit.Assert.fail("Expected exception of type java.util.EmptyStackException");
    } catch (java.util.EmptyStackException e) {
      // Expected exception.
    }

  }

  @Test
  public void test035() throws Throwable {

    if (debug) { System.out.format("%n%s%n","RegressionTest0.test035"); }

    java.util.Stack<java.lang.Comparable<java.lang.String>> stack_comparable_str1 = new java.util.Stack<java.lang.Comparable<java.lang.String>>();
    boolean b2 = stack_comparable_str1.add((java.lang.Comparable<java.lang.String>)"");
    java.lang.Comparable<java.lang.String> comparable_str3 = stack_comparable_str1.pop();
    java.util.function.UnaryOperator<java.lang.Comparable<java.lang.String>> unaryoperator_comparable_str4 = null;
    // The following exception was thrown during execution in test generation
    try {
    stack_comparable_str1.replaceAll(unaryoperator_comparable_str4);
      org.junit.Assert.fail("Expected exception of type java.lang.NullPointerException");
    } catch (java.lang.NullPointerException e) {
      // Expected exception.
    }
    
    
    // Regression assertion (captures the current behavior of the code)
    org.junit.Assert.assertTrue(b2 == true);
    
    // Regression assertion (captures the current behavior of the code)
    org.junit.Assert.assertTrue("'" + comparable_str3 + "' != '" + ""+ "'", comparable_str3.equals(""));

  }

  @Test
  public void test067() throws Throwable {

    if (debug) { System.out.format("%n%s%n","RegressionTest0.test067"); }

    java.util.Stack<java.lang.Comparable<java.lang.String>> stack_comparable_str2 = new java.util.Stack<java.lang.Comparable<java.lang.String>>();
    boolean b3 = stack_comparable_str2.add((java.lang.Comparable<java.lang.String>)"hi!");
    boolean b4 = stack_comparable_str2.add((java.lang.Comparable<java.lang.String>)"");
    java.lang.Comparable<java.lang.String> comparable_str5 = stack_comparable_str2.pop();
    // The following exception was thrown during execution in test generation
    try {
    java.lang.Comparable<java.lang.String> comparable_str8 = stack_comparable_str2.set((int)(short)-1, (java.lang.Comparable<java.lang.String>)"hi!");
      org.junit.Assert.fail("Expected exception of type java.lang.ArrayIndexOutOfBoundsException");
    } catch (java.lang.ArrayIndexOutOfBoundsException e) {
      // Expected exception.
    }
    
    
    // Regression assertion (captures the current behavior of the code)
    org.junit.Assert.assertTrue(b3 == true);
    
    // Regression assertion (captures the current behavior of the code)
    org.junit.Assert.assertTrue(b4 == true);
    
    // Regression assertion (captures the current behavior of the code)
    org.junit.Assert.assertTrue("'" + comparable_str5 + "' != '" + ""+ "'", comparable_str5.equals(""));

  }

  @Test
  public void test225() throws Throwable {

    if (debug) { System.out.format("%n%s%n","RegressionTest0.test225"); }

    java.util.Stack<java.util.ListIterator<java.util.Spliterator<java.util.ArrayList<java.lang.Comparable<java.lang.String>>>>> stack_listiterator_spliterator_arraylist_comparable_str0 = new java.util.Stack<java.util.ListIterator<java.util.Spliterator<java.util.ArrayList<java.lang.Comparable<java.lang.String>>>>>();
    stack_listiterator_spliterator_arraylist_comparable_str0.clear();
    stack_listiterator_spliterator_arraylist_comparable_str0.setSize((int)(short)10);

  }
}
