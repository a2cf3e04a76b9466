// Written by `esg tests`, which may replace this file unless you delete this line.
package till;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/**
 * Records what {@link Drawer} does now, right or not.
 *
 * <p>Read a test before you trust it. One that fails later shows a change, which need not be a bug.
 */
class DrawerSizeEsgTest {

    @Test
    void sizeOnThreeElements() {
        Drawer drawer = new Drawer();
        drawer.add(10);
        drawer.add(20);
        drawer.add(30);
        assertEquals(3, drawer.size());
    }
}
