import type { State } from "./state.js";

export function audit({ agents, stride, summary, total, holder, worth, best, least }: State): void {
  const [relief, top, lessOne, lessAny, outside] = [0, 1, 2, 3, 4].map((row) => summary.subarray(row * stride));
  for (let bundle = 0; bundle < agents; bundle++) {
    const kept = outside[holder[bundle]];
    for (let agent = 0, at = bundle * stride; agent < agents; agent++, at++) {
      const value = worth[at];
      total[agent] += value;
      if (best[at] > outside[agent]) outside[agent] = best[at];
      if (value > top[agent]) top[agent] = value;
      // Removing an item only lowers a value.
      if (value <= lessOne[agent] && value <= lessAny[agent]) continue;
      lessOne[agent] = Math.max(lessOne[agent], value - Math.max(best[at], relief[agent]));
      if (least[at] > 0) lessAny[agent] = Math.max(lessAny[agent], value - least[at]);
    }
    outside[holder[bundle]] = kept;
  }
}
