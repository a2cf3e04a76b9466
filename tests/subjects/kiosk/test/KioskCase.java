package kiosk;

import org.junit.jupiter.api.BeforeEach;

abstract class KioskCase {
    static final String CODE = "QX-7741" + "-ZETA/09";

    Voucher voucher;

    @BeforeEach
    void issue() {
        voucher = Voucher.of(CODE, 400, 600);
    }
}
