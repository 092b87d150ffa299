import type { Instance } from "../model/instance.js";
import { quote } from "../model/wording.js";

/** "Piano" and "piano " are most likely one item typed twice, but merging them would be a guess. */
export function noteLookalikes(instance: Instance, notices: string[]): void {
  for (const kind of ["agents", "items"] as const) {
    const pair = Array.isArray(instance[kind]) ? firstLookalikes(instance[kind]) : undefined;
    if (pair) notices.push(`${pair.map(quote).join(" and ")} look alike, but were read as two ${kind}.`);
  }
}

function firstLookalikes(names: string[]): string[] | undefined {
  const seen = new Map<string, string>();
  for (const name of names) {
    if (typeof name !== "string") continue;
    const look = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|[.,;:]$/g, "");
    const earlier = seen.get(look) ?? name;
    if (earlier !== name) return [earlier, name];
    seen.set(look, name);
  }
  return undefined;
}
