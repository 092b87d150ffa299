import { allLookDifferent } from "../lookalikes.js";
import { isEmail, isNumber, isProfile } from "../table/numeral.js";

type NameKind = "number" | "person" | "text";

/** The careful reader judges a row or column by the kind of its names, so the rest must be of the corner's kind. */
export function kindOfName(name: string): NameKind | undefined {
  if (/^\d{1,40}$/.test(name)) return "number";
  if ((name.includes("@") && isEmail(name)) || isProfile(name)) return "person";
  // Brackets and dashes could make a form's grid, and semicolons a ranking.
  const isPlain = /^[\d-]*[\p{L}_][^;>[\]]*$/u.test(name) && !name.includes(" - ");
  return isPlain && !isNumber(name) ? "text" : undefined;
}

export function areOneKind(names: string[]): boolean {
  const kind = kindOfName(names[0]);
  return kind !== undefined && names.every((name) => kindOfName(name) === kind);
}

export function areDistinct(names: string[]): boolean {
  return allLookDifferent(names) || new Set(names).size === names.length;
}

/** The names that need looking at. Of "item1000", "item1001" and so on, the first stands for all. */
export function representatives(names: string[]): string[] {
  let stem: string | undefined;
  return names.filter((name) => {
    let end = name.length;
    while (end > 0 && name.charCodeAt(end - 1) >= 0x30 && name.charCodeAt(end - 1) <= 0x39) end--;
    if (name.length - end < 4 || name.length > 40) return true;
    if (stem?.length === end && name.startsWith(stem)) return false;
    stem = name.slice(0, end);
    return true;
  });
}
