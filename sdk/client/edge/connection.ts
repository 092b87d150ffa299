import { EnvyGraphError, refuse, throwIfAborted } from "../../model/errors.js";
import { sleep } from "../pace.js";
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

const TRANSIENT = [408, 429, 502, 503, 504];

/** How long one request may wait in all between tries. An endpoint that has never answered is likely a wrong one. */
const PATIENCE_MS = 120_000;
const FIRST_PATIENCE_MS = 2_000;

/** The requests of one call. Each is safe to repeat, so each is tried again while the failure may pass. */
export class Connection {
  private patience = FIRST_PATIENCE_MS;

  constructor(
    private readonly edge: Edge,
    private readonly signal?: AbortSignal,
  ) {
    if (/[^!-~]/.test(edge.token ?? "")) refuse("invalid_option", "token must be printable ASCII, with no spaces.");
  }

  /** A body that is text is JSON. */
  async request<T>(method: string, path: string, body?: string | Blob): Promise<T> {
    const { signal } = this;
    for (let tries = 0, waited = 0; ; tries++) {
      let failure: EnvyGraphError;
      let response: Response | undefined;
      try {
        response = await this.fetch(method, path, { body, signal });
        this.patience = PATIENCE_MS;
        const reply = await parseReply(await response.text(), signal);
        if (response.ok && reply) return reply as T;
        failure = reply?.code
          ? new EnvyGraphError(reply.code, String(reply.detail))
          : this.unreachable(`answered ${response.status}, but not as envy-graph does`);
      } catch (cause) {
        response = undefined;
        failure = this.unreachable("did not answer, or does not allow this origin", cause);
      }
      throwIfAborted(signal);
      // Chance keeps clients that were turned away together from coming back together.
      const delay = retryAfter(response) + Math.min(100 * 2 ** tries, 4_000) * (0.5 + Math.random() / 2);
      waited += delay;
      if (waited > this.patience || (response && !TRANSIENT.includes(response.status))) throw failure;
      await sleep(delay, signal);
    }
  }

  /** Tries once, even after an abort. What it fails to erase expires. */
  async erase(path: string): Promise<void> {
    await this.fetch("DELETE", path, { signal: AbortSignal.timeout(5_000) }).catch(() => {});
  }

  private fetch(method: string, path: string, init: RequestInit): Promise<Response> {
    const { endpoint, token } = this.edge;
    const headers: Record<string, string> = {};
    if (init.body) headers["content-type"] = `application/${typeof init.body === "string" ? "json" : "octet-stream"}`;
    if (token) headers.authorization = `Bearer ${token}`;
    return fetch(`${endpoint.replace(/\/+$/, "")}/v1/${path}`, { ...init, method, headers });
  }

  private unreachable(fault: string, cause?: unknown): EnvyGraphError {
    const message = `The endpoint ${this.edge.endpoint} ${fault}. Check the address, or use where: "worker".`;
    return new EnvyGraphError("unreachable", message, { cause });
  }
}

/** In milliseconds. The header holds seconds or a date. */
function retryAfter(response?: Response): number {
  const header = response?.headers.get("retry-after") ?? "";
  return Math.max(0, Number(header) * 1000 || Date.parse(header) - Date.now() || 0);
}
