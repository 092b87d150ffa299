// Entitlements from `--weight Ann=2` and from `--share Ann=1/2`.

import type { Id, Instance } from "../sdk/index.js";
import { allIds, lookup, quote, requireKnown } from "../sdk/internal.js";
import { misuse } from "./arguments.js";

/** In whole numbers, so that three thirds make exactly 1. */
interface Fraction {
  top: bigint;
  bottom: bigint;
}

export function weightsIn(texts: string[], instance: Instance): Record<Id, number> {
  const entries = [...fractionsIn("weight", "Ann=2", texts, instance)];
  return Object.fromEntries(entries.map(([agent, { top, bottom }]) => [agent, Number(top) / Number(bottom)]));
}

/** Whole weights that give the named agents their shares, and everybody else an even part of the rest. */
export function sharesAsWeights(texts: string[], instance: Instance): Record<Id, number> {
  const shares = fractionsIn("share", "Ann=1/2 or Ann=40%", texts, instance);
  const ids = [...allIds(instance, "agent")];
  const others = BigInt(ids.length - shares.size);
  const whole = [...shares.values()].reduce((product, { bottom }) => product * bottom, others || 1n);
  const parts = new Map([...shares].map(([agent, { top, bottom }]) => [agent, (top * whole) / bottom]));
  const rest = [...parts.values()].reduce((left, part) => left - part, whole);
  if (others > 0n ? rest <= 0n : rest !== 0n) {
    const percent = Number(((whole - rest) * 10_000n) / whole) / 100;
    const need = others > 0n ? "leave something for the other agents" : "be 100%, since every agent has one";
    misuse(`--share adds up to ${percent}%, but must ${need}. For proportions, use --weight.`);
  }
  const weights = ids.map((id) => parts.get(id) ?? rest / others);
  const unit = weights.reduce(commonDivisor);
  return Object.fromEntries(ids.map((id, agent) => [id, Number(weights[agent] / unit)]));
}

/** A name may hold commas, so each entry ends at its number. */
function fractionsIn(flag: string, example: string, texts: string[], instance: Instance): Map<Id, Fraction> {
  const agentOf = lookup(instance.agents);
  const fractions = new Map<Id, Fraction>();
  for (const text of texts) {
    const entries = [...text.matchAll(/(.+?)=\s*(?=\.?\d)(\d*)(?:\.(\d+))?\s*(?:(%)|\/\s*(\d+))?\s*(?:,\s*|$)/gy)];
    const refuseText = () => misuse(`--${flag} is ${quote(text)}, but must be like ${example}, with a number above 0.`);
    if (entries.length === 0 || entries.map(([entry]) => entry).join("") !== text) refuseText();
    for (const [, name, whole, decimals = "", percent, divisor = percent ? "100" : "1"] of entries) {
      const [top, bottom] = [BigInt(whole + decimals), BigInt(divisor) * 10n ** BigInt(decimals.length)];
      if (top === 0n || bottom === 0n) refuseText();
      fractions.set(agentOf(name), { top, bottom });
    }
  }
  requireKnown(`--${flag}`, fractions.keys(), allIds(instance, "agent"), "agent");
  return fractions;
}

function commonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : commonDivisor(b, a % b);
}
