// A key is 192 random bits. That is too many to search, so one round of SHA-256 is enough to store it by.

import { KEY_LENGTH } from "./contract.js";

/** Short enough to be read out. Nothing can be tested against a seed until it is shown. */
const SEED_BYTES = 8;

/** Stands where an agent's index would. */
export const ORGANISER = -1;

export const newKey = (): string => randomHex(KEY_LENGTH / 2);
export const newSeed = (): string => randomHex(SEED_BYTES);

/** No chat or mail program cuts hex short, and no spreadsheet takes it for a formula. */
function randomHex(length: number): string {
  const bytes = crypto.getRandomValues(new Uint8Array(length));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function hashOf(key: string): Promise<ArrayBuffer> {
  return crypto.subtle.digest("SHA-256", new TextEncoder().encode(key));
}

/** Compares with every stored hash, each in constant time, so that the time taken tells nothing. */
export function holderOf(hash: ArrayBuffer, keys: Iterable<{ holder: number; hash: ArrayBuffer }>): number | undefined {
  let found: number | undefined;
  for (const key of keys) if (crypto.subtle.timingSafeEqual(hash, key.hash)) found = key.holder;
  return found;
}
