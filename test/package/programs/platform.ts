import { createClient } from "envy-graph";

const client = createClient({ endpoint: new URL("http://127.0.0.1") });
client.allocate({ valuations: [[1]] }, { signal: new AbortController().signal });

// @ts-expect-error
client.allocate({ valuations: [[1]] }, { signal: new AbortController() });
