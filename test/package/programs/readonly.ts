import {
  allocate,
  allocateWith,
  check,
  createClient,
  createSession,
  envies,
  explain,
  parse,
  toCsv,
  toDot,
  toMermaid,
} from "envy-graph";

const instance = {
  agents: ["Ana", "Bo"],
  items: ["Piano", "Car"],
  valuations: [
    [5, 3],
    [2, 7],
  ],
  forbidden: { Bo: ["Piano"] },
  categories: { big: { items: ["Piano", "Car"], cap: 1 } },
} as const;
const options = { order: ["Car", "Piano"] } as const;
const bundles = [{ agent: "Ana", items: ["Piano"] }] as const;

toCsv(allocate(instance, options), { instance });
check(instance, bundles);
envies(instance, bundles);
for (const call of [explain, toDot, toMermaid]) call(instance, { bundles });
parse("", { leaveOut: instance.items });

const rows = [Float64Array.of(1, 2), Uint8Array.of(2, 1)];
allocate({ valuations: rows });
createSession({ agents: instance.agents }).add(rows);
createClient().allocate(instance, { ...options, onProgress: ({ done }) => done });
createClient().allocate({ agents: instance.agents, items: [instance.valuations, Int32Array.of(1, 2)] });

const { agents, items, forbidden: chores } = instance;
allocateWith({ agents, items, chores, ...options, value: (agent, bundle) => agent.length + bundle.join().length });

// @ts-expect-error
allocate({ valuations: ["12"] });
// @ts-expect-error
allocate({ valuations: [BigInt64Array.of(1n)] });
