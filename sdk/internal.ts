// All that the Worker takes from the SDK. The package does not export this, so it may change with any release.

export {
  type Dtype,
  EDGE_AGENTS,
  EDGE_ITEMS,
  EDGE_REQUEST_SECONDS,
  EDGE_TEXT_BYTES,
  outgrowsEdge,
} from "./client/edge/contract.js";
export { checkProblem, readBundles } from "./fairness/check.js";
export { explain } from "./fairness/explain.js";
export { decode } from "./formats/decode.js";
export { DEEPEST, plain, readJson } from "./formats/json-syntax.js";
export { type OptionName, optionsFromText, READING_OPTIONS } from "./formats/options.js";
export { type Bounds, type ParseOptions, parseWithin } from "./formats/parse.js";
export { startReading } from "./formats/reading.js";
export { inert } from "./formats/to-csv.js";
export { VERSION } from "./generated/version.js";
export type { Kernel } from "./kernel/kernel.js";
export { bytesFor } from "./kernel/layout.js";
export { lend } from "./kernel/pool.js";
export { blockSize } from "./kernel/sweep.js";
export { createTwinKernel } from "./kernel/twin/index.js";
export { createWasmKernel, useWasm } from "./kernel/wasm.js";
export { EnvyGraphError, type ErrorCode, refuse } from "./model/errors.js";
export { type Fields, kindOf, mismatch, readChoice, readFields, readList, readObject } from "./model/fields.js";
export type { Engine } from "./model/instance.js";
export { AUTO_VALUES, isLarge, requireAtMost } from "./model/limits.js";
export { Names, readRoster, requireAgents } from "./model/names.js";
export { GOALS, type Plan, readEngine, readPlan } from "./model/options.js";
export { INSTANCE_FIELDS, MEANINGS, type Problem, readProblem, settingOf } from "./model/problem.js";
export type { Result } from "./model/result.js";
export type { Values } from "./model/table.js";
export { withTemporaries } from "./model/temporary.js";
export { counted, grouped, listed, quote } from "./model/wording.js";
export { OnePass, type PassMethod } from "./procedures/one-pass.js";
export { arraysOf, headOf, restore, type SnapshotArray, type SnapshotHead } from "./procedures/snapshot.js";
export { boardOf } from "./search/board.js";
export { searchDemand } from "./search/budget.js";
export { passMethodOf, solve } from "./solve/allocate.js";
export { finishUnnamed, readForecast, readPassMethod } from "./solve/session.js";
export { WIDEST_WINDOW } from "./solve/starts.js";
