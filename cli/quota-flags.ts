// The flags that stand for quotas.

import type { Id, Instance, Quota } from "../sdk/index.js";
import { allIds, idsIn, listed, quote, requireKnown } from "../sdk/internal.js";
import { type Flags, misuse } from "./arguments.js";

export function withQuotaFlags(instance: Instance, flags: Flags): Instance {
  const quotas = new Map<string, Quota>();
  for (const flag of ["apart", "together"] as const) {
    for (const text of flags[flag] ?? []) {
      const agents = [...new Set(idsIn(text, instance.agents))];
      requireKnown(`--${flag}`, agents, allIds(instance, "agent"), "agent");
      if (agents.length < 2) misuse(`--${flag} is ${quote(text)}, but must name two agents or more, like Ann,Bo.`);
      const bounds = flag === "apart" ? { max: 1 } : { min: agents.length, orNone: true };
      quotas.set(`${listed(agents.map(String), Infinity)} ${flag}`, { agents, per: "item", ...bounds });
    }
  }
  const added = quotas.size > 0 ? { quotas: { ...instance.quotas, ...Object.fromEntries(quotas) } } : {};
  return flags["may-close"] ? withClosing({ ...instance, ...added }) : { ...instance, ...added };
}

/** Each minimum of seats becomes a quota of "that many or none". */
function withClosing(instance: Instance): Instance {
  const { seats, copies = {} } = instance;
  const byMin = new Map<number, Id[]>();
  const own = new Map(Object.entries(seats?.items ?? {}));
  for (const item of allIds(instance, "item")) {
    const min = own.get(String(item))?.min ?? (Object.hasOwn(copies, item) ? 0 : seats?.min);
    if (min && !byMin.get(min)?.push(item)) byMin.set(min, [item]);
  }
  if (byMin.size === 0) misuse("--may-close needs a minimum of seats, such as --min-seats 3.");
  const quotas = { ...instance.quotas };
  for (const [min, items] of byMin) quotas[`at least ${min} or none`] = { items, per: "item", min, orNone: true };
  const items = Object.fromEntries([...own].map(([item, range]) => [item, { ...range, min: undefined }]));
  return { ...instance, seats: { ...seats, min: undefined, items }, quotas };
}
