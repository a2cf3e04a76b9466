import junit.framework.*;

public class RandoopTest0 extends TestCase {

  public static boolean debug = false;

  public void test1() throws Throwable {

    if (debug) { System.out.println(); System.out.print("RandoopTest0.test1"); }


    java.util.Stack var0 = new java.util.Stack();
    // The following exception was thrown during execution.
    // This behavior will recorded for regression testing.
    try {
      java.lang.Object var3 = var0.set(1, (java.lang.Object)(byte)100);
      fail("Expected exception of type java.lang.ArrayIndexOutOfBoundsException");
    } catch (java.lang.ArrayIndexOutOfBoundsException e) {
      // Expected exception.
    }

  }

  public void test25() throws Throwable {

    if (debug) { System.out.println(); System.out.print("RandoopTest0.test25"); }


    java.util.Stack var0 = new java.util.Stack();
    java.util.Stack var1 = new java.util.Stack();
    boolean var2 = var0.addAll((java.util.Collection)var1);
    boolean var4 = var1.add((java.lang.Object)10.0f);
    java.util.Stack var5 = new java.util.Stack();
    java.util.Stack var6 = new java.util.Stack();
    boolean var7 = var5.addAll((java.util.Collection)var6);
    boolean var9 = var6.add((java.lang.Object)1L);
    java.lang.Object var10 = var6.pop();
    boolean var12 = var6.add((java.lang.Object)(short)100);
    var6.addElement((java.lang.Object)(-1L));
    var1.insertElementAt((java.lang.Object)var6, 0);
    java.util.Stack var18 = new java.util.Stack();
    java.util.Stack var19 = new java.util.Stack();
    boolean var20 = var18.addAll((java.util.Collection)var19);
    boolean var22 = var19.add((java.lang.Object)1L);
    java.lang.Object var23 = var19.pop();
    boolean var25 = var19.add((java.lang.Object)(short)100);
    // The following exception was thrown during execution.
    // This behavior will recorded for regression testing.
    try {
      var6.add(100, (java.lang.Object)(short)100);
      fail("Expected exception of type java.lang.ArrayIndexOutOfBoundsException");
    } catch (java.lang.ArrayIndexOutOfBoundsException e) {
      // Expected exception.
    }
    
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var2 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var4 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var7 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var9 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue("'" + var10 + "' != '" + 1L+ "'", var10.equals(1L));
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var12 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var20 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var22 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue("'" + var23 + "' != '" + 1L+ "'", var23.equals(1L));
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var25 == true);

  }

  public void test98() throws Throwable {

    if (debug) { System.out.println(); System.out.print("RandoopTest0.test98"); }


    java.util.Stack var0 = new java.util.Stack();
    // The following exception was thrown during execution.
    // This behavior will recorded for regression testing.
    try {
      java.lang.Object var1 = var0.pop();
      fail("Expected exception of type java.util.EmptyStackException");
    } catch (java.util.EmptyStackException e) {
      // Expected exception.
    }

  }

  public void test181() throws Throwable {

    if (debug) { System.out.println(); System.out.print("RandoopTest0.test181"); }


    java.util.Stack var0 = new java.util.Stack();
    java.util.Stack var1 = new java.util.Stack();
    boolean var2 = var0.addAll((java.util.Collection)var1);
    boolean var4 = var1.add((java.lang.Object)1L);
    java.lang.Object var5 = var1.pop();
    boolean var7 = var1.add((java.lang.Object)(short)100);
    var1.addElement((java.lang.Object)(-1L));
    java.util.Stack var11 = new java.util.Stack();
    java.util.Stack var12 = new java.util.Stack();
    java.util.Stack var13 = new java.util.Stack();
    boolean var14 = var12.addAll((java.util.Collection)var13);
    boolean var16 = var13.add((java.lang.Object)10.0f);
    java.util.Stack var17 = new java.util.Stack();
    java.util.Stack var18 = new java.util.Stack();
    boolean var19 = var17.addAll((java.util.Collection)var18);
    java.util.Stack var20 = new java.util.Stack();
    java.util.Stack var21 = new java.util.Stack();
    boolean var22 = var20.addAll((java.util.Collection)var21);
    boolean var23 = var18.addAll((java.util.Collection)var21);
    var13.addElement((java.lang.Object)var21);
    boolean var25 = var11.addAll((java.util.Collection)var13);
    java.lang.Object var26 = var13.pop();
    var13.addElement((java.lang.Object)(-1));
    // The following exception was thrown during execution.
    // This behavior will recorded for regression testing.
    try {
      java.lang.Object var29 = var1.set((-1), (java.lang.Object)var13);
      fail("Expected exception of type java.lang.ArrayIndexOutOfBoundsException");
    } catch (java.lang.ArrayIndexOutOfBoundsException e) {
      // Expected exception.
    }
    
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var2 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var4 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue("'" + var5 + "' != '" + 1L+ "'", var5.equals(1L));
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var7 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var14 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var16 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var19 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var22 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var23 == false);
    
    // Regression assertion (captures the current behavior of the code)
    assertTrue(var25 == true);
    
    // Regression assertion (captures the current behavior of the code)
    assertNotNull(var26);

  }
}
