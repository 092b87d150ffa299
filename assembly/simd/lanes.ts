// The few vector operations whose instructions differ between whole and f64 lanes.

export function larger<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f64x2.pmax(a, b) : v128.max<T>(a, b);
}

export function smaller<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f64x2.pmin(a, b) : v128.min<T>(a, b);
}

/** For values of 0 or more: the smaller one that is above 0, or 0 if neither is. */
export function smallerPositive<T>(a: v128, b: v128): v128 {
  if (isFloat<T>()) {
    const zero = f64x2.splat(0);
    return f64x2.pmin(v128.or(a, v128.and(b, f64x2.eq(a, zero))), v128.or(b, v128.and(a, f64x2.eq(b, zero))));
  }
  // Less one, 0 wraps to the largest unsigned number and so loses to anything else.
  const minusOne = i32x4.splat(-1);
  const lessA = v128.add<T>(a, minusOne);
  const lessB = v128.add<T>(b, minusOne);
  return v128.sub<T>(sizeof<T>() == 2 ? i16x8.min_u(lessA, lessB) : i32x4.min_u(lessA, lessB), minusOne);
}

/** A bit for each lane of a comparison. */
export function bits<T>(mask: v128): i32 {
  return isFloat<T>() ? i64x2.bitmask(mask) : v128.bitmask<T>(mask);
}

/** Two lanes from memory, as doubles. */
export function loadPair<T>(at: usize): v128 {
  if (isFloat<T>()) return v128.load(at);
  return f64x2.convert_low_i32x4_s(sizeof<T>() == 2 ? v128.load16x4_s(at) : v128.load64_zero(at));
}

/** A value that nothing exceeds. */
export function ceiling<T>(): T {
  if (isFloat<T>()) return <T>Infinity;
  return <T>(sizeof<T>() == 2 ? <i32>i16.MAX_VALUE : i32.MAX_VALUE);
}
