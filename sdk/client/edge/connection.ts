import { EnvyGraphError, type ErrorCode, refuse, throwIfAborted } from "../../../solver/model/errors.js";
import { say, setting } from "../../../solver/model/message.js";
import { sleep } from "../pace.js";
import { EDGE_REQUEST_SECONDS } from "./contract.js";
import { parseReply } from "./reply.js";

export interface Edge {
  endpoint: string;
  token?: string;
}

export interface Hooks {
  signal?: AbortSignal;
  /** Counts the items that the edge has acknowledged. */
  onProgress?: (progress: { done: number; total: number | null }) => void;
}

/** What one request should take. Longer ones show no progress, and lose more when they fail. */
export const BRISK_MS = 8_000;

/** How long one request is tried, uploads included. An endpoint that has never answered is likely a wrong one. */
const PATIENCE_MS = 120_000;
const FIRST_PATIENCE_MS = 2_000;

/** How long one try may take. The slowest link that the edge puts up with carries about 8 bytes a millisecond. */
const TRY_MS = 60_000;
const SLOWEST_BYTES_PER_MS = 8;

/** A request that runs the Worker out of CPU time or memory will do so again, unless others had a share in that. */
const TRIES_PAST_LIMIT = 3;
const PAST_LIMIT =
  "The request likely ran past Cloudflare's limit of CPU time (10 ms on the free plan) or memory. Deploy on the paid plan";

const PASSING_CODES: ErrorCode[] = ["timeout", "rate_limited", "busy"];
const PASSING_STATUSES = [408, 429, 502, 503, 504];

/** How a try failed: for good, for now, at Cloudflare's limits, or with no reply. */
interface Failure {
  kind: "lasting" | "passing" | "limit" | "silence";
  error: EnvyGraphError;
  response?: Response;
}

/** The requests of one call. Each is safe to repeat, so each is tried again while the failure may pass. */
export class Connection {
  /** How long the last try took. */
  lastMs = 0;
  private patience = FIRST_PATIENCE_MS;

  constructor(
    private readonly edge: Edge,
    private readonly signal?: AbortSignal,
  ) {
    if (/[^!-~]/.test(edge.token ?? "")) refuse("invalid_option", "token must be printable ASCII, with no spaces.");
  }

  /** A body that is text is JSON. One that `mayShrink` is not sent again after a slow failure: the reply is undefined. */
  request<T>(method: string, path: string, body?: string | Blob): Promise<T>;
  request<T>(method: string, path: string, body: Blob, mayShrink: boolean): Promise<T | undefined>;
  async request<T>(method: string, path: string, body?: string | Blob, mayShrink = false): Promise<T | undefined> {
    const start = Date.now();
    const bytes = typeof body === "object" ? body.size : (body?.length ?? 0);
    const allowed = TRY_MS + (mayShrink ? 0 : Math.min(bytes / SLOWEST_BYTES_PER_MS, 1000 * EDGE_REQUEST_SECONDS));
    const counts = { lasting: 0, passing: 0, limit: 0, silence: 0 };
    for (let tries = 1; ; tries++) {
      const outcome = await this.attempt<T>(method, path, body, allowed);
      if ("reply" in outcome) return outcome.reply;
      throwIfAborted(this.signal);
      const { kind, error, response } = outcome;
      const isRepeated = ++counts[kind] === TRIES_PAST_LIMIT;
      if (kind === "lasting" || (kind === "limit" && isRepeated)) throw error;
      if (kind === "silence" && isRepeated && (await this.hidesErrorPage()))
        throw this.unreachable("is up, but gave this request no reply that a page may read", PAST_LIMIT, error.cause);

      // Chance keeps clients that were turned away together from coming back together.
      const delay = retryAfter(response) + Math.min(50 * 2 ** tries, 15_000) * (0.5 + Math.random() / 2);
      const shrinks = mayShrink && kind !== "limit" && (this.lastMs > BRISK_MS || response?.status === 408);
      const patience = tries < TRIES_PAST_LIMIT ? PATIENCE_MS : this.patience;
      if ((shrinks ? 0 : Date.now() - start) + delay > patience) throw error;
      await sleep(delay, this.signal);
      if (shrinks) return undefined;
    }
  }

  /** Tries once, even after an abort. What it fails to erase expires. */
  async erase(path: string): Promise<void> {
    await this.fetch("DELETE", path, { signal: AbortSignal.timeout(5_000) }).catch(() => {});
  }

  private async attempt<T>(
    method: string,
    path: string,
    body: string | Blob | undefined,
    allowed: number,
  ): Promise<{ reply: T } | Failure> {
    const start = Date.now();
    const control = new AbortController();
    const stop = (): void => control.abort();
    let timer = setTimeout(stop, allowed);
    this.signal?.addEventListener("abort", stop);
    try {
      throwIfAborted(this.signal);
      const response = await this.fetch(method, path, { body, signal: control.signal });
      this.patience = PATIENCE_MS;
      clearTimeout(timer);
      timer = setTimeout(stop, 1000 * EDGE_REQUEST_SECONDS);
      const text = await response.text();
      const reply = await parseReply(text, this.signal);
      if (response.ok && reply) return { reply: reply as T };
      if (typeof reply?.code === "string" && reply.detail) {
        const kind = PASSING_CODES.includes(reply.code) ? "passing" : "lasting";
        return { kind, response, error: new EnvyGraphError(reply.code, reply.parts ?? reply.detail) };
      }
      return this.foreign(response, text);
    } catch (cause) {
      const fault = control.signal.aborted ? "did not answer in time" : "did not answer, or does not allow this origin";
      return { kind: "silence", error: this.unreachable(fault, undefined, cause) };
    } finally {
      this.lastMs = Date.now() - start;
      clearTimeout(timer);
      this.signal?.removeEventListener("abort", stop);
    }
  }

  /** A reply that is not envy-graph's. Cloudflare's page for a Worker past its limits is a 503 with its error 1102. */
  private foreign(response: Response, text: string): Failure {
    const { status } = response;
    if (status >= 500 && (/\b1102\b/.test(text) || (status === 503 && !retryAfter(response))))
      return { kind: "limit", response, error: this.unreachable(`answered ${status} with an error page`, PAST_LIMIT) };
    const error = this.unreachable(`answered ${status}, but not as envy-graph does`);
    return { kind: PASSING_STATUSES.includes(status) ? "passing" : "lasting", response, error };
  }

  /** Cloudflare's page has no CORS headers, so in a browser it looks like a lost connection to a service that is up. */
  private async hidesErrorPage(): Promise<boolean> {
    return !!globalThis.origin && "reply" in (await this.attempt("GET", "health", undefined, BRISK_MS));
  }

  private fetch(method: string, path: string, init: RequestInit): Promise<Response> {
    const { endpoint, token } = this.edge;
    const headers: Record<string, string> = {};
    if (init.body) headers["content-type"] = `application/${typeof init.body === "string" ? "json" : "octet-stream"}`;
    if (token) headers.authorization = `Bearer ${token}`;
    return fetch(`${endpoint.replace(/\/+$/, "")}/v1/${path}`, { ...init, method, headers });
  }

  private unreachable(fault: string, remedy = "Check the address", cause?: unknown): EnvyGraphError {
    const message = say`The endpoint ${this.edge.endpoint} ${fault}. ${remedy}, or ${setting("where", "worker", 'use where: "worker"')}.`;
    return new EnvyGraphError("unreachable", message, { cause });
  }
}

/** In milliseconds. The header holds seconds or a date. */
function retryAfter(response?: Response): number {
  const header = response?.headers.get("retry-after") ?? "";
  return Math.max(0, Number(header) * 1000 || Date.parse(header) - Date.now() || 0);
}
