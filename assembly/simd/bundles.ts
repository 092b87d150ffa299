// What each bundle is worth to each agent, and the single items in it that the audit needs.

import { larger, smallerPositive } from "./lanes";
import { best, get, lane, least, lightest, pitch, queue, row, slots, worst, worth } from "./state";

/** Adds a slot's item to a bundle. Only an item with a negative value, which is `signed`, touches the chore tables. */
export function add<T>(bundle: i32, slot: i32, signed: bool): void {
  const item = row(slots, slot);
  const sums = row(worth, bundle);
  const bests = row(best, bundle);
  const leasts = row(least, bundle);
  const bytes = pitch;
  if (signed) {
    const worsts = row(worst, bundle);
    const lightests = row(lightest, bundle);
    const zero = i32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const value = v128.load(item + at);
      v128.store(sums + at, v128.add<T>(v128.load(sums + at), value));
      inline.always(note<T>(bests + at, leasts + at, larger<T>(zero, value)));
      inline.always(note<T>(worsts + at, lightests + at, larger<T>(zero, v128.neg<T>(value))));
    }
    return;
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(item + at);
    v128.store(sums + at, v128.add<T>(v128.load(sums + at), value));
    inline.always(note<T>(bests + at, leasts + at, value));
  }
}

function note<T>(largest: usize, smallest: usize, size: v128): void {
  v128.store(largest, larger<T>(v128.load(largest), size));
  v128.store(smallest, smallerPositive<T>(v128.load(smallest), size));
}

/** The place, among the first `count` queued slots, of the item that an agent values most. */
export function pick<T>(agent: i32, count: i32): i32 {
  let place = 0;
  let most = lane<T>(row(slots, get(queue, 0)), agent);
  for (let other = 1; other < count; other++) {
    const value = lane<T>(row(slots, get(queue, other)), agent);
    if (value > most) {
      most = value;
      place = other;
    }
  }
  return place;
}
