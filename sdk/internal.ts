// All that the command, the playground and the Worker take from the library beside its public entries.
// The package does not export this, so it may change with any release.

export { isWorkbook } from "../formats/bytes.js";
export { decode } from "../formats/decode.js";
export { readHoldings, readPrevious } from "../formats/holdings.js";
export { allIds, idsIn, lookup, requireKnown } from "../formats/ids.js";
export { DEEPEST, isNested, type Json, plain, readJson } from "../formats/json-syntax.js";
export { type OptionName, optionsFromText, READING_OPTIONS } from "../formats/options.js";
export { type Bounds, type ParseOptions, parseWithin } from "../formats/parse.js";
export { isPreflibRanking } from "../formats/preflib.js";
export { type Reading, startReading } from "../formats/reading.js";
export { ROLES } from "../formats/roles.js";
export { columnLetter } from "../formats/table/grid.js";
export { readNumeral } from "../formats/table/numeral.js";
export { inert } from "../formats/to-csv.js";
export { inOrderOfNumber } from "../formats/values.js";
export { means } from "../formats/vocabulary.js";
export { VERSION } from "../generated/version.js";
export { checkProblem, readBundles } from "../solver/audit/check.js";
export { explain } from "../solver/audit/explain.js";
export { leastBarred } from "../solver/audit/sentences.js";
export { seedOf } from "../solver/draw/order.js";
export type { Kernel } from "../solver/engine/kernel.js";
export { bytesFor } from "../solver/engine/layout.js";
export { lend } from "../solver/engine/pool.js";
export { blockSize } from "../solver/engine/sweep.js";
export { createTwinKernel } from "../solver/engine/twin/index.js";
export { createWasmKernel, useWasm } from "../solver/engine/wasm.js";
export { amount, choice, inFull, money, ordinal } from "../solver/model/amounts.js";
export { readPassMethod } from "../solver/model/batch.js";
export { EnvyGraphError, type ErrorCode, refuse } from "../solver/model/errors.js";
export { type Fields, kindOf, mismatch, readChoice, readFields, readList, readObject } from "../solver/model/fields.js";
export type { Engine } from "../solver/model/instance.js";
export { AUTO_VALUES, isLarge, requireAtMost, withRemedy } from "../solver/model/limits.js";
export * from "../solver/model/message.js";
export { Names, readRoster, requireAgents } from "../solver/model/names.js";
export { GOALS, METHODS, type Plan, readEngine, readPlan } from "../solver/model/options.js";
export { MEANINGS, type Problem, settingOf } from "../solver/model/problem.js";
export { quotaClause } from "../solver/model/quota-words.js";
export type { Result } from "../solver/model/result.js";
export { tally } from "../solver/model/rules.js";
export type { Values } from "../solver/model/table.js";
export { withTemporaries } from "../solver/model/temporary.js";
export { counted, grouped, listed, named, quote, sentence } from "../solver/model/wording.js";
export { passMethodOf, solve } from "../solver/plan/allocate.js";
export { resultAsGiven } from "../solver/plan/as-given.js";
export { finishUnnamed, readForecast } from "../solver/plan/session.js";
export { WIDEST_WINDOW } from "../solver/plan/starts.js";
export { OnePass, type PassMethod } from "../solver/procedures/one-pass.js";
export { arraysOf, headOf, restore, type SnapshotArray, type SnapshotHead } from "../solver/procedures/snapshot.js";
export { RULES } from "../solver/rules/index.js";
export { instanceFields, readProblem } from "../solver/rules/read.js";
export type { Shape } from "../solver/rules/rule.js";
export { searchDemand } from "../solver/search/budget.js";
export { type Verdict, verdictOf } from "../solver/verdict/verdict.js";
export {
  type Dtype,
  EDGE_AGENTS,
  EDGE_ITEMS,
  EDGE_REQUEST_SECONDS,
  EDGE_TEXT_BYTES,
  outgrowsEdge,
} from "./client/edge/contract.js";
