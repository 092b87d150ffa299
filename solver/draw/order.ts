// The draw: an order of the agents that anybody can check with `sha256sum`, and one of the items that favours no name.

import { sha256 } from "@noble/hashes/sha2.js";
import type { Names } from "../model/names.js";
import { compare } from "../model/parts.js";

/** In hexadecimal, of the text's UTF-8. */
function digestOf(text: string): string {
  let digest = "";
  for (const byte of sha256(new TextEncoder().encode(text))) digest += (byte + 256).toString(16).slice(1);
  return digest;
}

/** For a call that gives none. It is short enough to be read out. */
export function seedOf(names: readonly string[]): string {
  return digestOf(`${[...names].sort().join("\n")}\n`).slice(0, 12);
}

/** The agents, sorted by the SHA-256 of `seed:name`. */
export function drawAgents(agents: Names, seed: string): number[] {
  return sortedBy(agents, (name) => digestOf(`${seed}:${name}`));
}

/** Items can be millions, and nobody is owed a proof of their order, so a quick hash that the seed keys will do. */
export function drawItems(items: Names, seed: string): number[] {
  const key = Number.parseInt(digestOf(seed).slice(0, 8), 16);
  return sortedBy(items, (name) => {
    let hash = key;
    for (let at = 0; at < name.length; at++) hash = mixed(hash ^ name.charCodeAt(at));
    return mixed(hash + key);
  });
}

/** MurmurHash3's finaliser. */
function mixed(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function sortedBy(names: Names, hash: (name: string) => string | number): number[] {
  const spelled = Array.from({ length: names.count }, (_, index) => String(names.id(index)));
  const hashes = spelled.map(hash);
  return [...spelled.keys()].sort((a, b) => compare(hashes[a], hashes[b]) || compare(spelled[a], spelled[b]));
}
