import { Refusal } from "../http/problem.js";
import { roomLimits } from "./contract.js";

const MINUTE_MS = 60_000;

/** Counts each key's requests, in minutes that begin with its first. A restart forgets the counts. */
export class Rate {
  private readonly minutes = new Map<number, { ends: number; requests: number }>();

  count(holder: number): void {
    const now = Date.now();
    let minute = this.minutes.get(holder);
    if (!minute || minute.ends <= now) minute = { ends: now + MINUTE_MS, requests: 0 };
    this.minutes.set(holder, minute);
    if (++minute.requests <= roomLimits.requestsPerMinute) return;
    throw new Refusal("rate_limited", "This link has been used too often. Wait a minute.", {
      headers: { "retry-after": String(Math.ceil((minute.ends - now) / 1000)) },
    });
  }
}
