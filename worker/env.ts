/** The bindings of wrangler.toml, and the one secret. */
export interface Env {
  SESSIONS: DurableObjectNamespace;
  RATE_LIMIT?: RateLimit;
  /** Origins between commas, or "*". */
  CORS_ORIGINS?: string;
  SESSION_SECONDS?: number | string;
  TOKEN?: string;
}

const DAY_SECONDS = 86_400;

/** How long a session lives after it last changed. */
export function sessionSeconds({ SESSION_SECONDS }: Env): number {
  const seconds = Number(SESSION_SECONDS);
  return seconds > 0 && Number.isFinite(seconds) ? seconds : DAY_SECONDS;
}
