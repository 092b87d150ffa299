// The pure-TypeScript twin of assembly/, file for file. The reasons for each step are given there.
// A hot loop is written once for Int32Array and once for Float64Array: a loop that has seen both runs slower on both.

import type { Views } from "../layout.js";

export interface State extends Views {
  agents: number;
  stride: number;
  wide: boolean;
  tolerance: number;
}
