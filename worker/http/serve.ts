import { discard } from "./body.js";

type Context = Pick<ExecutionContext, "waitUntil">;

/** Sees a request through to its end, whatever the client does. */
export async function serve(
  request: Request,
  context: Context,
  handle: () => Response | Promise<Response>,
): Promise<Response> {
  const handling = Promise.resolve(handle());
  // Otherwise a client that hangs up would stop the handler before it has given its memory back.
  context.waitUntil(handling);
  const response = await handling;
  const { body } = request;
  if (response.ok || !body || body.locked) return response;

  // Closing on a client that is still sending would reset the connection, and lose the refusal. So the whole reply
  // goes out at once, but ends only when the rest of the body has been thrown away.
  const reply = await response.arrayBuffer();
  const { readable, writable } = new FixedLengthStream(reply.byteLength);
  const writer = writable.getWriter();
  const linger = Promise.all([writer.write(reply), discard(body)]).then(() => writer.close());
  context.waitUntil(linger.catch(() => {}));
  return new Response(readable, response);
}
