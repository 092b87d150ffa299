import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";

export interface Reply {
  status: number;
  text: string;
}

type Body = string | ArrayBufferView | AsyncIterable<Uint8Array>;

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Text goes as JSON unless a type is given. Unlike `fetch`, this does not copy the body, which would blur a timing. */
export function send(method: string, url: string, body: Body = "", type?: string): Promise<Reply> {
  const headers = { "content-type": type ?? `application/${typeof body === "string" ? "json" : "octet-stream"}` };
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, agent: false }, (incoming) =>
      text(incoming).then((text) => resolve({ status: incoming.statusCode ?? 0, text }), reject),
    ).on("error", reject);
    if (typeof body === "string") outgoing.end(body);
    else if (ArrayBuffer.isView(body)) outgoing.end(bytesOf(body));
    else pipeline(body, outgoing).catch(reject);
  });
}

export async function expectOk(sending: Promise<Reply>): Promise<string> {
  const { status, text } = await sending;
  if (status >= 300) throw new Error(`The edge answered ${status}: ${text}`);
  return text;
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
