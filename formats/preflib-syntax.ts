import { refuse } from "../solver/model/errors.js";
import { counted, grouped, listed, quote } from "../solver/model/wording.js";
import { type Reading, requireSize } from "./reading.js";

/** One line, which stands for `count` voters. Groups run from best to worst and hold zero-based items. */
export interface Ballot {
  place: string;
  count: number;
  groups: number[][];
}

export interface Election {
  header: Map<string, string>;
  type: string;
  alternatives: number;
  ballots: Ballot[];
}

const TYPES = ["soc", "soi", "toc", "toi", "cat"];

export function readElection(text: string, reading: Reading): Election {
  const header = new Map<string, string>();
  for (const [, key, value] of text.matchAll(/^[ \t]*#([^:\n]*):(.*)/gm))
    header.set(key.trim().replace(/\s+/g, " ").toUpperCase(), value.trim().normalize());
  const type = required(header, "DATA TYPE").toLowerCase();
  if (!TYPES.includes(type))
    refuse("unsupported", `The PrefLib data type ${quote(type)} is not supported, only ${listed(TYPES)}.`);
  const alternatives = headerCount(header, "NUMBER ALTERNATIVES");
  if (header.has("ALTERNATIVE NAME 0"))
    refuse(
      "invalid_file",
      "The header names an alternative 0, but PrefLib numbers them from 1. Add 1 to every alternative's number, there and in the preferences.",
    );

  const ballots: Ballot[] = [];
  let voters = 0;
  let number = 1;
  for (const [match] of text.matchAll(/[^\n]*\n?/g)) {
    const [line, place] = [match.trim(), number++];
    if (line === "" || line.startsWith("#")) continue;
    const ballot = readBallot(line, `Line ${grouped(place)}`, alternatives);
    if (type.endsWith("c") && ballot.groups.flat().length < alternatives)
      refuse("invalid_file", `${ballot.place} leaves out items, but a ${type} file ranks them all. Is it cut short?`);
    if (ballot.count > 0) ballots.push(ballot);
    voters += ballot.count;
    requireSize(voters, alternatives, reading);
  }
  if (header.has("NUMBER VOTERS") && headerCount(header, "NUMBER VOTERS") !== voters)
    refuse(
      "invalid_file",
      `NUMBER VOTERS is ${header.get("NUMBER VOTERS")}, but the lines hold ${counted(voters, "voter")}. If the file is whole, correct the header.`,
    );
  if (voters === 0) refuse("invalid_file", 'The PrefLib file has no preferences. Add lines such as "1: 3,1,2".');
  return { header, type, alternatives, ballots };
}

function required(header: Map<string, string>, key: string): string {
  return header.get(key) ?? refuse("invalid_file", `The PrefLib header has no line "# ${key}: …". Add it.`);
}

function headerCount(header: Map<string, string>, key: string): number {
  const value = required(header, key);
  if (!/^[1-9]\d*$/.test(value)) refuse("invalid_file", `${key} must be a whole number above 0, not ${quote(value)}.`);
  return Number(value);
}

function readBallot(line: string, place: string, alternatives: number): Ballot {
  const malformed = (): never =>
    refuse("invalid_file", `${place}: ${quote(line)} is not of the form "count: 1,{2,3},4".`);
  const [, count, order] = /^(\d+)\s*:(.*)$/.exec(line) ?? malformed();
  const seen = new Set<number>();
  const toItem = (word: string) => {
    const id = /^\d+$/.test(word.trim()) ? Number(word) : malformed();
    if (id < 1 || id > alternatives)
      refuse("invalid_file", `${place} names alternative ${id}, but they run from 1 to ${alternatives}.`);
    if (seen.has(id)) refuse("invalid_file", `${place} names alternative ${id} twice. Remove one.`);
    seen.add(id);
    return id - 1;
  };
  const groups: number[][] = [];
  const group = /\s*(?:\{([^{}]*)\}|(\d+))\s*(?:,|$)/y;
  while (group.lastIndex < order.length) {
    const [, several, one] = group.exec(order) ?? malformed();
    const ids = one ?? several.trim();
    groups.push(ids === "" ? [] : ids.split(",").map(toItem));
  }
  return { place, count: Number(count), groups };
}
