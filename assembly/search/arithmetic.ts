// Numbers that come out the same on every machine, which Math.log and Math.random do not.

export const NONE: i32 = -1;

/** The natural logarithm of a finite number above 0. */
export function logarithm(number: f64): f64 {
  let x = number;
  let doublings: f64 = 0;
  for (; x > 8 && doublings < 1100; x *= 0.0625) doublings += 4;
  for (; x < 0.1 && doublings > -1100; x *= 16) doublings -= 4;
  for (; x > Math.SQRT2 && doublings < 1100; x *= 0.5) doublings++;
  for (; x < Math.SQRT1_2 && doublings > -1100; x *= 2) doublings--;
  const t = (x - 1) / (x + 1);
  const u = t * t;
  let series: f64 = 0;
  for (let odd: f64 = 19; odd > 0; odd -= 2) series = series * u + 1 / odd;
  return 2 * t * series + doublings * Math.LN2;
}

/** Marsaglia's xorshift, always from the same seed. */
export class Random {
  private state: i32 = 20040517;

  /** A whole number from 0 to `count` − 1. */
  below(count: i32): i32 {
    let x = this.state;
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.state = x;
    return (x >>> 2) % count;
  }

  /** Above 0 and below 1. */
  fraction(): f64 {
    return (this.below(65_536) + 0.5) / 65_536;
  }
}
