// Compiled against release e534210, and so must go on compiling.

import {
  type AllocateOptions,
  allocate,
  type Bounds,
  type Breach,
  type CsvOptions,
  check,
  createClient,
  createSession,
  EnvyGraphError,
  type ExplainedRule,
  type Explanation,
  explain,
  type FileError,
  type Goal,
  type Instance,
  type MaximinShare,
  maximinShares,
  type Offer,
  type OutOfReach,
  type Parsed,
  type Progress,
  parse,
  type Range,
  type Result,
  type Subsidy,
  subsidy,
  type Transfer,
  toCsv,
} from "envy-graph";

const one: Range = { min: 1, max: 1 };
const instance: Instance = {
  valuations: { Ana: { Piano: 5, Car: 1 }, Bo: { Piano: 2, Car: 3 } },
  meaning: "worth",
  loads: { ...one, agents: { Ana: one } },
  seats: { max: 1, items: { Car: one } },
  categories: { large: { items: ["Piano"], cap: 1, caps: { Bo: 0 } } },
  assigned: { Ana: ["Piano"] },
  weights: { Ana: 2 },
  cash: 0,
};
const goal: Goal = "envy-free";
const result = allocate(instance, { goal });

export const bounds: Bounds = result.welfare.bounds;
export const bound: number | null = result.welfare.bounds.nash;
export const transfers: Transfer[] | undefined = result.transfers;
export const notices: string = result.notices.join("\n");
export const breach: Breach | undefined = check(instance, result.bundles).witnesses.feasible;
export const shares: MaximinShare[][] = [instance].map(maximinShares);
export const owed: Subsidy = subsidy(instance, result.bundles);
export const explained: Explanation[] = explain(instance, result);
export const sentences: string[] = explained[0].sentences;
export type Parts = [ExplainedRule, OutOfReach];

const layout: CsvOptions = { layout: "hotcrp", instance };
export const sheets: string[] = [result].map((each) => toCsv(each, layout));
export const writer: (result: Result, options?: CsvOptions) => string = toCsv;

export const handBuilt: Result<string> = {
  bundles: [{ agent: "Ana", items: ["Piano"], value: 5, payment: 0 }],
  procedure: "by hand",
  guarantee: "none",
  fairness: { ...result.fairness, witnesses: { feasible: { kind: "load", message: "Too many." } } },
  welfare: { total: 5, least: 5, nash: 5, efxRatio: 1, bounds: { nash: null, total: null } },
  optimal: false,
  envy: null,
  stats: { engine: "wasm", rotations: 0 },
  notices: ["Made by hand."],
};
export const standIn: Parsed = { instance, notices: [] };
export const refusal = new EnvyGraphError("overloaded", "Try later.", { cause: 1 });

export function offersFor(text: string): Offer[] | undefined {
  try {
    parse(text, { meaning: "rank", agentColumn: "Name", scores: { keen: 3 }, leaveOut: ["Total"], repeats: "last" });
  } catch (error) {
    return (error as FileError).offers;
  }
}

const seen: Progress[] = [{ done: 0, total: null }];
const options: AllocateOptions = { method: "market", where: "worker", onProgress: (progress) => seen.push(progress) };
export const away: Promise<Result> = createClient({ token: "sesame" }).allocate(instance, options);
createSession({ agents: 2, method: "market" }).add([[1, 2]]);
