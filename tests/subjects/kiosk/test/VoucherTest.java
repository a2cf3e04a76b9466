package kiosk;

import static kiosk.Price.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.*;

import java.nio.file.*;
import java.util.stream.Stream;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.*;

class VoucherTest extends KioskCase {
    private static Price price(int euros) {
        return new Price().plus(100 * euros);
    }

    static Stream<Arguments> bills() {
        return Stream.of(Arguments.of(price(3), 0), Arguments.of(price(12), 200));
    }

    @ParameterizedTest
    @MethodSource("bills")
    void leavesTheRestToPay(Price price, int rest) {
        assertEquals(rest, voucher.pay(price), "the rest");
    }

    @Test
    void isUsedUp() {
        voucher.pay(price(4));
        assertThat(voucher.cents()).isEqualTo(600);
    }

    @Test
    void refusesAForgery() {
        Exception e = assertThrows(IllegalArgumentException.class, () -> Voucher.of("free"));
        assertEquals("forged", e.getMessage());
    }

    @Test
    void hasAMessageOnEitherSide() {
        String message = "label";
        assertEquals(CODE, voucher.label(), message);
        org.junit.Assert.assertEquals(message, CODE, voucher.label());
    }

    @Test
    void staleValue() {
        assertEquals(50, voucher.pay(COFFEE));
    }

    @Test
    void staleException() {
        assertThrows(IllegalStateException.class, () -> voucher.pay(price(99)));
    }

    @Test
    void staleCode() {
        Voucher.of("OLD-1", 5);
    }

    private void assertThrowsForged(org.junit.jupiter.api.function.Executable call) {
        assertThrows(IllegalArgumentException.class, call);
    }

    @Test
    void leavesItToAHelper() {
        assertThrowsForged(() -> Voucher.of(""));
    }

    @org.junit.Test(expected = IllegalArgumentException.class)
    public void throwsBeforeItsEnd() {
        voucher = Voucher.of("free");
        voucher.cents();
    }

    @Test
    void hasItsConditionAfterAMessage() {
        String message = "paid";
        org.junit.Assert.assertTrue(message, voucher.pay(COFFEE) == 0);
        assertEquals(650, voucher.cents());
    }

    @Test
    void readsTheClock() {
        assertEquals(1999, voucher.year());
    }

    @Test
    void writesFiles() throws Exception {
        Files.writeString(Path.of("FOLDER/by-the-test"), "");
        voucher.print("FOLDER/by-the-class");
        assertEquals(-1, voucher.cents());
    }

    @Test
    @Disabled
    void isDisabled() {
        assertEquals(-1, voucher.cents());
    }
}
