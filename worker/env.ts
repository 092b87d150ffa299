/** The bindings of wrangler.toml, and the one secret. */
export interface Env {
  SESSIONS: DurableObjectNamespace;
  ROOMS: DurableObjectNamespace;
  RATE_LIMIT?: RateLimit;
  /** Origins between commas, or "*". */
  CORS_ORIGINS?: string;
  SESSION_SECONDS?: number | string;
  ROOM_SECONDS?: number | string;
  TOKEN?: string;
}

const DAY_SECONDS = 86_400;

/** How long a session lives after it last changed. */
export function sessionSeconds({ SESSION_SECONDS }: Env): number {
  return secondsOr(SESSION_SECONDS, DAY_SECONDS);
}

/** How long a room lives after it was made, and again after it was divided. */
export function roomSeconds({ ROOM_SECONDS }: Env): number {
  return secondsOr(ROOM_SECONDS, 30 * DAY_SECONDS);
}

function secondsOr(setting: unknown, fallback: number): number {
  const seconds = Number(setting);
  return seconds > 0 && Number.isFinite(seconds) ? seconds : fallback;
}
