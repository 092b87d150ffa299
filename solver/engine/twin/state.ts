// The TypeScript twin of the row operations in assembly/simd/, file for file. The reasons for each step are given there.

import type { Graph } from "../../../assembly/graph/rows.js";
import type { Views } from "../layout.js";

export type State = Views & Graph;
