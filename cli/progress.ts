import type { Progress } from "../sdk/index.js";

const WIDTH = 30;
const ERASE_LINE = "\r\x1b[K";

/** A bar that redraws itself on one line of a terminal. */
export class ProgressBar {
  private percent: number | undefined;

  constructor(private readonly terminal: { write(text: string): unknown }) {}

  show({ done, total }: Progress): void {
    const percent = total ? Math.floor((100 * done) / total) : 0;
    if (percent === this.percent) return;
    this.percent = percent;
    const bar = "█".repeat(Math.floor((WIDTH * percent) / 100)).padEnd(WIDTH, "░");
    this.terminal.write(`${ERASE_LINE}${bar} ${percent}%`);
  }

  clear(): void {
    if (this.percent !== undefined) this.terminal.write(ERASE_LINE);
  }
}
