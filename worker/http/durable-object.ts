import { busy, Refusal } from "./problem.js";

/** The runtime marks the errors that it throws on behalf of a Durable Object. */
interface ObjectError extends Error {
  retryable?: boolean;
  overloaded?: boolean;
}

/** Hands a request to a Durable Object, whose every request can be repeated. `noun` names it, as in "session". */
export async function forward(
  request: Request,
  stub: Pick<DurableObjectStub, "fetch">,
  noun: string,
): Promise<Response> {
  try {
    return await stub.fetch(request);
  } catch (error) {
    const { overloaded, retryable, name, message } = Object(error) as ObjectError;
    if (overloaded) {
      const detail = `The ${noun} has more requests waiting than it can serve. Send fewer at a time.`;
      throw new Refusal("overloaded", detail, { status: 503 });
    }
    if (retryable) throw busy(`The ${noun} is being moved or restarted.`);
    // An object answers its own errors, so this message is the runtime's and quotes nobody's values.
    console.error(`A ${noun} failed: ${name}: ${message}`);
    throw new Refusal("internal", `The ${noun} failed, through no fault of the request. The server's log says why.`);
  }
}
