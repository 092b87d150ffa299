// The few vector operations whose instructions differ between i32 and f64 lanes.

export function larger<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f64x2.pmax(a, b) : i32x4.max_s(a, b);
}

/** For values of 0 or more: the smaller one that is above 0, or 0 if neither is. */
export function smallerPositive<T>(a: v128, b: v128): v128 {
  if (isFloat<T>()) {
    const zero = f64x2.splat(0);
    return f64x2.pmin(v128.or(a, v128.and(b, f64x2.eq(a, zero))), v128.or(b, v128.and(a, f64x2.eq(b, zero))));
  }
  // Less one, 0 wraps to the largest unsigned number and so loses to anything else.
  const minusOne = i32x4.splat(-1);
  return i32x4.sub(i32x4.min_u(i32x4.add(a, minusOne), i32x4.add(b, minusOne)), minusOne);
}

/** A bit for each lane of a comparison. */
export function bits<T>(mask: v128): i32 {
  return isFloat<T>() ? i64x2.bitmask(mask) : i32x4.bitmask(mask);
}

/** A value that nothing exceeds. */
export function ceiling<T>(): T {
  return isFloat<T>() ? <T>Infinity : <T>i32.MAX_VALUE;
}
