// What a client and its calls take, and the checks on it.

import { refuse } from "../../solver/model/errors.js";
import { mismatch, readChoice, readFields } from "../../solver/model/fields.js";
import type { Input, InstanceInput, Options } from "../../solver/model/instance.js";
import type { Result } from "../../solver/model/result.js";
import type { Batch, BatchInput, SessionOptions } from "../../solver/plan/session.js";

export interface Client {
  /** What `allocate` gives, without blocking this thread. Leave a large instance unchanged until the call ends. */
  allocate(instance: InstanceInput, options?: AllocateInput): Promise<Result>;
  allocate(stream: StreamInput, options?: StreamOptions): Promise<Result>;
  /** What a session gives for these batches. Neither side ever holds the whole matrix. */
  allocateStream(stream: StreamInput, options?: StreamOptions): Promise<Result>;
  /** Ends the workers, and rejects the calls that still run with the code "closed". */
  close(): void;
}

export interface ClientOptions {
  /** The address of an envy-graph service. Without it, valuations never leave the device. */
  endpoint?: string | URL;
  /** The service's bearer token, if it asks for one. */
  token?: string;
  /** Where the page serves `envy-graph/worker.js`. Needed only if its Content-Security-Policy forbids blob: workers. */
  workerUrl?: string | URL;
}

/** In items. `total` is null while it is unknown. */
export interface Progress {
  done: number;
  total: number | null;
}

export interface CallOptions {
  /** Default "auto": the worker, unless there is an endpoint and the instance is big. */
  where?: "auto" | "worker" | "edge";
  /** Stops the work, and rejects the call with the code "aborted". */
  signal?: AbortSignal;
  /** Called at least every second. `done` never falls. If this throws, the call stops with that error. */
  onProgress?: (progress: Progress) => void;
}

export interface AllocateOptions extends Options, CallOptions {
  /** Lets the worker take `matrix.values` instead of a copy, which leaves the caller's array empty. */
  transfer?: boolean;
}

/** Items that arrive over time. Their ids count from 0, in order of arrival. */
export interface ItemStream extends Pick<SessionOptions, "agents"> {
  items: Iterable<Batch> | AsyncIterable<Batch>;
}

/** These two as the calls take them, with lists that may be readonly. */
export type AllocateInput = Omit<AllocateOptions, keyof Options> & Input<Options>;
export interface StreamInput extends Input<Pick<SessionOptions, "agents">> {
  items: Iterable<BatchInput> | AsyncIterable<BatchInput>;
}

export interface StreamOptions extends Pick<SessionOptions, "method">, CallOptions {}

export function readClientOptions(options: ClientOptions): ClientOptions {
  const fields = readFields(options, "options", ["endpoint", "token", "workerUrl"], "invalid_option");
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && typeof value !== "string" && !(value instanceof URL))
      mismatch(name, value, "a string", "invalid_option");
  }
  return options;
}

/** Checks the options that every call takes. The call's `own` are checked where they are used. */
export function readCallOptions<T extends CallOptions>(options: T | undefined, own: string[], hasEdge: boolean): T {
  const given = options ?? ({} as T);
  readFields(given, "options", [...own, "where", "signal", "onProgress"], "invalid_option");
  const { where = "auto", signal, onProgress } = given;
  if (readChoice(where, "where", ["auto", "worker", "edge"], "invalid_option") === "edge" && !hasEdge)
    refuse("invalid_option", 'where is "edge", but the client has no endpoint. Pass one to createClient.');
  if (signal !== undefined && !signal?.addEventListener) mismatch("signal", signal, "an AbortSignal", "invalid_option");
  if (onProgress !== undefined && typeof onProgress !== "function")
    mismatch("onProgress", onProgress, "a function", "invalid_option");
  return given;
}
