// One sweep over the bundles, which leaves in `summary` and `total` all that the fairness flags need.

import { larger, loadPair } from "./lanes";
import { agents, best, get, holder, least, pitch, row, summary, total, worth } from "./state";

/** The host fills the summary's first row, and starts the others at each agent's own value or 0. */
export function audit<T>(): void {
  const relief = row(summary, 0);
  const top = row(summary, 1);
  const lessOne = row(summary, 2);
  const lessAny = row(summary, 3);
  const outside = row(summary, 4);
  const totals = total;
  const bytes = pitch;
  const zero = i32x4.splat(0);
  for (let bundle = 0; bundle < agents; bundle++) {
    const values = row(worth, bundle);
    const bests = row(best, bundle);
    const leasts = row(least, bundle);
    // The holder's own items are not outside their bundle.
    const holderOutside = outside + get(holder, bundle) * sizeof<T>();
    const kept = load<T>(holderOutside);
    for (let at: usize = 0; at < bytes; at += 16) {
      const value = v128.load(values + at);
      const largest = v128.load(bests + at);
      const smallest = v128.load(leasts + at);
      const soFar = v128.load(lessAny + at);
      const withoutAny = v128.bitselect(soFar, v128.sub<T>(value, smallest), v128.eq<T>(smallest, zero));
      v128.store(lessAny + at, larger<T>(soFar, withoutAny));
      inline.always(raise<T>(top + at, value));
      inline.always(raise<T>(lessOne + at, v128.sub<T>(value, larger<T>(largest, v128.load(relief + at)))));
      inline.always(raise<T>(outside + at, largest));
    }
    for (let agent = 0; agent < agents; agent += 2) {
      const sum = totals + (agent << 3);
      v128.store(sum, f64x2.add(v128.load(sum), loadPair<T>(values + agent * sizeof<T>())));
    }
    store<T>(holderOutside, kept);
  }
}

function raise<T>(at: usize, value: v128): void {
  v128.store(at, larger<T>(v128.load(at), value));
}
