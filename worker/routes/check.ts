import { checkProblem, readBundles, readEngine, readFields } from "../../sdk/internal.js";
import { mediaTypeOf } from "../http/media-type.js";
import { readQuery } from "../http/query.js";
import { replyWith } from "../http/reply.js";
import { readEdgeProblem, readJsonBody } from "../http/text-body.js";
import { admit, costOf } from "../memory/cost.js";
import { requireRun } from "../memory/lease.js";

export function check(request: Request): Promise<Response> {
  mediaTypeOf(request, ["application/json"]);
  const engine = readEngine(readQuery(request, ["engine"]).engine);
  return replyWith(async (lease) => {
    const { content, keeps } = await readJsonBody(request, lease);
    const body = readFields(content, "The body", ["instance", "bundles"]);
    const problem = readEdgeProblem(body.instance, lease);
    const bundles = readBundles(body.bundles, problem);
    const run = { agents: problem.holders.count, engine };
    requireRun(run);
    // An audit is a part of every run, so it costs no more than the simplest.
    const given = bundles.reduce((sum, { length }) => sum + length, 0);
    admit(lease, costOf(problem, { method: "classic", engine, trace: false }, given), keeps);
    return lease.run(run, () => checkProblem(problem, bundles, engine));
  });
}
