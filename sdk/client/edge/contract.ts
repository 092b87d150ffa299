// What the client and the Worker must agree on.

/** How a binary body spells a value. Both are little-endian. */
export type Dtype = "i32" | "f64";

/** The largest instance that the edge takes, whatever its values. */
export const EDGE_AGENTS = 1_024;
export const EDGE_ITEMS = 2_000_000;

/** The longest that the edge spends on one request. */
export const EDGE_REQUEST_SECONDS = 600;

/** The largest JSON or CSV body. */
export const EDGE_TEXT_BYTES = 4 * 1024 * 1024;
