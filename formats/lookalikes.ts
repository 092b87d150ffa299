import type { Instance } from "../solver/model/instance.js";
import { quote } from "../solver/model/wording.js";

const MOST_STEPS = 200;

/** "Piano" and "piano " are most likely one item typed twice, but merging them would be a guess. */
export function lookalikesIn(instance: Instance): string[] {
  return (["agents", "items"] as const).flatMap((kind) => {
    const pair = Array.isArray(instance[kind]) ? firstLookalikes(instance[kind]) : undefined;
    return pair ? `${pair.map(quote).join(" and ")} look alike, but were read as two ${kind}.` : [];
  });
}

function firstLookalikes(names: string[]): string[] | undefined {
  if (names.every((name) => typeof name === "string") && allLookDifferent(names)) return undefined;
  const seen = new Map<string, string>();
  for (const name of names) {
    if (typeof name !== "string") continue;
    const earlier = seen.get(lookOf(name)) ?? name;
    if (earlier !== name) return [earlier, name];
    seen.set(lookOf(name), name);
  }
  return undefined;
}

export function lookOf(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s|[.,;:]$/g, "");
}

/** Keeps only a 52-bit hash of each look, which is far cheaper than a set of strings. It may err, but only by saying no. */
export function allLookDifferent(names: string[]): boolean {
  const slots = new Float64Array(2 * names.length + 1);
  for (const name of names) {
    const look = /^[\w~@-]*$/.test(name) ? name : lookOf(name);
    let high = 0;
    let low = 0;
    for (let at = 0; at < look.length; at++) {
      // Setting this bit turns an ASCII capital into its small letter.
      const code = look.charCodeAt(at) | 0x20;
      high = Math.imul(high ^ (high >>> 13) ^ code, 0x5bd1e995);
      low = Math.imul(low ^ code, 0x01000193);
    }
    const hash = (high >>> 12) * 2 ** 32 + (low >>> 0) + 1;
    let slot = ((high ^ low) >>> 1) % slots.length;
    for (let step = 0; slots[slot] !== 0; slot = (slot + 1) % slots.length)
      if (slots[slot] === hash || step++ > MOST_STEPS) return false;
    slots[slot] = hash;
  }
  return true;
}

/** A hint at the name that shares most letters and pairs of letters with this one, if any shares a third. */
export function nearestTo(name: string, others: string[]): string {
  const piecesOf = (text: string) => new Set([...lookOf(text)].flatMap((one, at, all) => [one, all[at - 1] + one]));
  const own = [...piecesOf(name)];
  const likeness = (pieces: Set<string>) =>
    own.filter((one) => pieces.has(one)).length / Math.max(own.length, pieces.size);
  const contains = (other: string) => name.length > 3 && lookOf(other).includes(lookOf(name));
  const [best] = others
    .map((other) => ({ other, share: contains(other) ? 1 : likeness(piecesOf(other)) }))
    .sort((a, b) => b.share - a.share);
  return best?.share > 1 / 3 ? ` (nearest: ${quote(best.other)})` : "";
}
