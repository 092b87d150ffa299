import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

/** This process's peak resident memory, in bytes. On Linux `maxRSS` can be that of the process that started it. */
export function peakBytes(): number {
  const own = existsSync(STATUS) && readFileSync(STATUS, "utf8").match(/VmHWM:\s*(\d+)/);
  return 1024 * (own ? Number(own[1]) : process.resourceUsage().maxRSS);
}
