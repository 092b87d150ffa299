import { mismatch, readChoice, readFields } from "../../solver/model/fields.js";
import type { Instance, InstanceInput } from "../../solver/model/instance.js";
import { readRoster, requireAgents } from "../../solver/model/names.js";
import { readPlan } from "../../solver/model/options.js";
import type { Result } from "../../solver/model/result.js";
import type { Steps } from "../../solver/model/steps.js";
import { readPassMethod } from "../../solver/plan/session.js";
import { readAsTyped } from "../../solver/rules/read.js";
import { type Call, Calls } from "./calls.js";
import { allocateAtEdge, outgrowsEdge, streamToEdge, suitsEdge } from "./edge/index.js";
import { solveInWorker, streamToWorker } from "./local.js";
import {
  type AllocateInput,
  type AllocateOptions,
  type ClientOptions,
  type ItemStream,
  readCallOptions,
  readClientOptions,
  type StreamInput,
  type StreamOptions,
} from "./options.js";
import { inSlices } from "./pace.js";
import { pack } from "./pack.js";
import { Threads } from "./threads.js";

export interface Client {
  /** What `allocate` gives, without blocking this thread. Leave a large instance unchanged until the call ends. */
  allocate(instance: InstanceInput, options?: AllocateInput): Promise<Result>;
  allocate(stream: StreamInput, options?: StreamOptions): Promise<Result>;
  /** What a session gives for these batches. Neither side ever holds the whole matrix. */
  allocateStream(stream: StreamInput, options?: StreamOptions): Promise<Result>;
  /** Ends the workers, and rejects the calls that still run with the code "closed". */
  close(): void;
}

/** Solves in a worker, or at the edge. Nothing starts before the first call, so this is safe on a server too. */
export function createClient(options: ClientOptions = {}): Client {
  const { endpoint, token, workerUrl } = readClientOptions(options);
  const edge = endpoint ? { endpoint: String(endpoint), token } : undefined;
  const threads = new Threads(workerUrl);
  const calls = new Calls();

  async function allocate(instance: Instance, options?: AllocateOptions): Promise<Result> {
    const own = ["method", "goal", "seed", "engine", "order", "trace", "transfer"];
    const { where, signal, onProgress, transfer = false, ...rest } = readCallOptions(options, own, !!edge);
    readChoice(transfer, "transfer", [true, false], "invalid_option");

    /** All that reads the instance is one series of steps, so that a small one is read before the call returns. */
    function* start(call: Call): Steps<Promise<Result>> {
      const problem = yield* readAsTyped(instance);
      const plan = readPlan(rest, problem);
      const total = problem.units.count;
      call.onProgress({ done: 0, total });
      const solving =
        edge && where !== "worker" && (where === "edge" ? !outgrowsEdge(problem, plan) : suitsEdge(problem, plan))
          ? allocateAtEdge(edge, { instance, options: rest, problem, plan }, call)
          : solveInWorker(threads, yield* pack(problem, instance, transfer), plan, call);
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
        ? streamToEdge(edge, stream, { method }, call)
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
