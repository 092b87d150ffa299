// Dead buffers count against a host's limit of memory until the collector looks at them, which it does late. So a host
// may ask to be shown the large ones, and free them itself.

type Keeper = (array: ArrayBufferView) => void;

let keeper: Keeper | undefined;

/** Marks an array that grows with the table, and that nothing needs once the call has its result. */
export function temporary<T extends ArrayBufferView>(array: T): T {
  keeper?.(array);
  return array;
}

/** Shows `keep` each temporary array that synchronous `work` makes. */
export function withTemporaries<T>(keep: Keeper, work: () => T): T {
  const outer = keeper;
  keeper = keep;
  try {
    return work();
  } finally {
    keeper = outer;
  }
}
