// Programs print 17 digits, which is more than a double holds. Handing each to `Number` would cost more than all the rest.

/** Those that a double holds exactly. Dividing an exact whole number by one of them rounds as `Number` does. */
export const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/**
 * The nearest double to the digits of `head` and then of `tail`, over 10 to the `scale`. It takes the rounded quotient
 * and corrects it by the remainder. NaN where the number lies too near the middle between two doubles to be sure.
 */
export function exactQuotient(head: number, tail: number, tailDigits: number, scale: number): number {
  const shift = POWERS_OF_TEN[tailDigits];
  const divisor = POWERS_OF_TEN[scale];
  const shifted = head * shift;
  const quotient = (shifted + tail) / divisor;
  const remainder = shifted - quotient * divisor + (tail + productError(head, shift)) - productError(quotient, divisor);
  const correction = remainder / divisor;
  const doubt = quotient * 1e-22;
  const nearest = quotient + (correction + doubt);
  return nearest === quotient + (correction - doubt) ? nearest : Number.NaN;
}

/** What rounding takes from a × b (Dekker, 1971): halves of 26 bits multiply without loss. */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}
