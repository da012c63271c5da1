package dev.facet.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RationalTest {
    private static final int[] LENGTHS = {1, 4, 31, 32, 62, 63, 64, 65, 130, 700};

    private final Random random = new Random(1);

    private BigInteger integer() {
        int length = LENGTHS[random.nextInt(LENGTHS.length)];
        BigInteger magnitude = random.nextInt(4) == 0
                ? BigInteger.ONE.shiftLeft(length).add(BigInteger.valueOf(random.nextInt(3) - 1))
                : new BigInteger(length, random).add(BigInteger.ONE);
        return random.nextBoolean() ? magnitude : magnitude.negate();
    }

    private static void assertFraction(BigInteger top, BigInteger bottom, Rational actual) {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        assertEquals(top.divide(common), actual.numerator());
        assertEquals(bottom.divide(common), actual.denominator());
        assertEquals(Rational.of(top, bottom), actual);
    }

    @Test
    void arithmeticAgreesWithTheSchoolFormulas() {
        for (int i = 0; i < 5000; i++) {
            BigInteger a = integer();
            BigInteger b = integer().abs();
            BigInteger c = integer();
            BigInteger d = random.nextBoolean() ? b : integer().abs();
            Rational x = Rational.of(a, b);
            Rational y = Rational.of(c, d);
            assertFraction(a.multiply(d).add(c.multiply(b)), b.multiply(d), x.add(y));
            assertFraction(a.multiply(d).subtract(c.multiply(b)), b.multiply(d), x.subtract(y));
            assertFraction(a.multiply(c), b.multiply(d), x.multiply(y));
            assertFraction(a.multiply(d), b.multiply(c), x.divide(y));
            assertEquals(Rational.of(a.add(b.multiply(c))), Rational.of(a).addProduct(Rational.of(b), Rational.of(c)));
            assertFraction(a.subtract(a.mod(b)), b, x.floor());
            assertEquals(a.multiply(d).compareTo(c.multiply(b)), Integer.signum(x.compareTo(y)));
        }
    }

    @Test
    void gcdAgreesWithTheLibrary() {
        for (int i = 0; i < 5000; i++) {
            BigInteger common = integer();
            BigInteger a = integer().multiply(integer()).multiply(common);
            BigInteger b = integer().multiply(common);
            assertEquals(a.gcd(b), Gcd.of(a, b));
        }
    }

    @Test
    void gcdSurvivesAnySequenceOfQuotients() {
        for (int i = 0; i < 2000; i++) {
            BigInteger gcd = integer().abs();
            BigInteger a = gcd;
            BigInteger b = BigInteger.ZERO;
            for (int step = random.nextInt(150); step > 0; step--) {
                int length = random.nextInt(1 + i % 20) == 0 ? random.nextInt(70) : 0;
                BigInteger next = a.multiply(new BigInteger(length, random).add(BigInteger.ONE))
                        .add(b);
                b = a;
                a = next;
            }
            assertEquals(gcd, Gcd.of(a, b));
        }
    }

    @Test
    void aDeferredGcdIsInvisible() {
        for (int i = 0; i < 3000; i++) {
            BigInteger common = integer().multiply(integer()).abs();
            BigInteger top = integer().multiply(common);
            BigInteger bottom = integer().abs().multiply(common);
            Rational expected = Rational.of(top, bottom);
            Rational actual = Rational.deferred(top, bottom);
            assertEquals(expected.isInteger(), actual.isInteger());
            assertEquals(expected.wordDenominator(), actual.wordDenominator());
            assertEquals(expected.floor(), actual.floor());
            assertEquals(expected.hashCode(), actual.hashCode());
            assertFraction(top, bottom, actual);
        }
    }

    @Test
    void doublesSurviveTheRoundTrip() {
        for (int i = 0; i < 500; i++) {
            double value = Double.longBitsToDouble(random.nextLong());
            if (Double.isFinite(value)) {
                assertEquals(value, Rational.exact(value).doubleValue());
                assertEquals(value, Rational.simplest(value).doubleValue());
            }
        }
        assertEquals(Rational.of(1, 10), Rational.simplest(0.1));
        assertEquals(Double.MIN_VALUE, Rational.exact(Double.MIN_VALUE).doubleValue());
    }

    @Test
    void divisionByZeroThrows() {
        assertThrows(ArithmeticException.class, () -> Rational.ONE.divide(Rational.ZERO));
        assertThrows(ArithmeticException.class, () -> Rational.of(1, 0));
    }
}
