import { readPassMethod } from "../../solver/model/batch.js";
import { mismatch, readChoice, readFields } from "../../solver/model/fields.js";
import type { Instance, InstanceInput } from "../../solver/model/instance.js";
import { AUTO_VALUES } from "../../solver/model/limits.js";
import { readRoster, requireAgents } from "../../solver/model/names.js";
import { readPlan } from "../../solver/model/options.js";
import type { Result } from "../../solver/model/result.js";
import type { Steps } from "../../solver/model/steps.js";
import { readAsTyped } from "../../solver/rules/read.js";
import { type Call, Calls } from "./calls.js";
import type * as edgeCalls from "./edge/index.js";
import { solveInWorker, streamToWorker } from "./local.js";
import {
  type AllocateInput,
  type AllocateOptions,
  type Client,
  type ClientOptions,
  type ItemStream,
  readCallOptions,
  readClientOptions,
  type StreamInput,
  type StreamOptions,
} from "./options.js";
import { inSlices } from "./pace.js";
import { pack } from "./pack.js";
import type { PackedProblem } from "./protocol.js";
import { type Script, scriptAt } from "./spawn.js";
import type { Launch } from "./thread.js";
import { Threads } from "./threads.js";

/** The large parts of a client. One entry holds them, and the other fetches each when it is first needed. */
export interface Parts {
  script(): Script;
  comlink(): Launch["comlink"];
  withEdge(use: (calls: typeof edgeCalls) => Promise<Result>): Promise<Result>;
}

export function clientWith({ script, comlink, withEdge }: Parts, options: ClientOptions): Client {
  const { endpoint, token, workerUrl } = readClientOptions(options);
  const edge = endpoint ? { endpoint: String(endpoint), token } : undefined;
  const threads = new Threads(() => ({ script: workerUrl ? scriptAt(workerUrl) : script(), comlink: comlink() }));
  const calls = new Calls();

  async function allocate(instance: Instance, options?: AllocateOptions): Promise<Result> {
    const own = ["method", "goal", "seed", "moves", "engine", "order", "trace", "transfer"];
    const { where, signal, onProgress, transfer = false, ...rest } = readCallOptions(options, own, !!edge);
    readChoice(transfer, "transfer", [true, false], "invalid_option");

    /** All that reads the instance is one series of steps, so that a small one is read before the call returns. */
    function* start(call: Call): Steps<Promise<Result>> {
      const problem = yield* readAsTyped(instance);
      const plan = readPlan(rest, problem);
      const total = problem.units.count;
      call.onProgress({ done: 0, total });
      const inWorker = (packed: PackedProblem): Promise<Result> => solveInWorker(threads, packed, plan, call);
      const staysHere = where === "worker" || (where !== "edge" && problem.agents.count * total <= AUTO_VALUES);
      const solving =
        !edge || staysHere
          ? inWorker(yield* pack(problem, instance, transfer))
          : withEdge(({ goesToEdge, allocateAtEdge }) =>
              goesToEdge(problem, plan, where)
                ? allocateAtEdge(edge, { instance, options: rest, problem, plan }, call)
                : inSlices(pack(problem, instance, transfer), call.signal).then(inWorker),
            );
      return solving.then((result) => {
        call.onProgress({ done: total, total });
        return result;
      });
    }
    return calls.run({ signal, onProgress }, async (call) => await inSlices(start(call), call.signal));
  }

  async function allocateStream(stream: ItemStream, options?: StreamOptions): Promise<Result> {
    const { where, method, ...hooks } = readCallOptions(options, ["method"], !!edge);
    const agents = requireAgents(readRoster(readFields(stream, "The stream", ["agents", "items"]).agents, "agent"));
    if (!isIterable(stream.items)) mismatch("items", stream.items, "an iterable of batches");
    const passMethod = readPassMethod(method);
    return calls.run(hooks, async (call) => {
      const result = await (edge && where !== "worker"
        ? withEdge(({ streamToEdge }) => streamToEdge(edge, stream, { method }, call))
        : streamToWorker(threads, agents, stream.items, passMethod, call));
      const total = result.bundles.reduce((sum, { items }) => sum + items.length, 0);
      call.onProgress({ done: total, total });
      return result;
    });
  }

  return {
    allocate: (input: InstanceInput | StreamInput, options?: AllocateInput | StreamOptions) =>
      isStream(input)
        ? allocateStream(input, options as StreamOptions)
        : allocate(input as Instance, options as AllocateOptions),
    allocateStream,
    close() {
      calls.close();
      threads.close();
    },
  };
}

function isIterable(items: unknown): boolean {
  return typeof items === "object" && items !== null && (Symbol.iterator in items || Symbol.asyncIterator in items);
}

/** An instance's `items` are names, and come with values. */
function isStream(input: InstanceInput | StreamInput): input is ItemStream {
  const { items, valuations, matrix } = (input ?? {}) as Instance;
  return !valuations && !matrix && isIterable(items) && !(Array.isArray(items) && typeof items[0] !== "object");
}
