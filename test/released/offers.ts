// What each release added. Later releases may add to these lists, and never take from them.

const words = (text) => text.trim().split(/\s+/);

export const OFFERS = [
  {
    release: "2c1c11b",
    entries: words(". ./excel ./worker.js ./kernel.wasm"),
    functions: words(`allocate allocateWith check checkWith createClient createSession envies EnvyGraphError explain
      parse toCsv toDot toMermaid useWasm`),
    limits: {
      agents: 5_000,
      items: 4e6,
      values: 4e9,
      heldValues: 5e7,
      magnitude: 1e100,
      askedItems: 10_000,
      askedValues: 5e6,
      tracedItems: 100_000,
    },
    codes: words(`invalid_instance invalid_value invalid_option invalid_bundles invalid_file ambiguous_file
      unknown_field unknown_id duplicate_name too_large infeasible unsupported good_after_chore not_monotone
      contradiction invalid_request unauthorized not_found chunk_conflict timeout rate_limited busy unreachable
      internal worker_failed aborted closed`),
    flags: words(`json csv brief method order engine trace endpoint agents-in layout decimal totals encoding sheet
      format help version`),
  },
  {
    release: "e534210",
    entries: words("./package.json"),
    functions: words("maximinShares subsidy"),
    limits: { agents: 6_000 },
    codes: words("not_allowed unanswered divided overloaded"),
    flags: words(`min-load max-load min-seats max-seats assign forbid share weight cash rules by-item hotcrp goal
      maximin subsidy meaning agent-column item-column value-column scores leave-out keep repeats`),
  },
];

/** What `/v1/health` of e534210 lists. */
export const EDGE_LIMITS = {
  limits: {
    agents: 1_024,
    tsAgents: 256,
    items: 2e6,
    heldValues: 1e6,
    textBytes: 4 * 2 ** 20,
    binaryBytes: 1e8,
    settingsBytes: 256 * 1024,
    chunks: 100_000,
    idleSeconds: 30,
    requestSeconds: 600,
  },
  rooms: {
    agents: 200,
    items: 500,
    units: 20_000,
    nameCharacters: 300,
    noteCharacters: 2_000,
    scaleWords: 7,
    magnitude: 1e12,
    bodyBytes: 256 * 1024,
    requestsPerMinute: 120,
  },
};
