import { allocate, type Method } from "../../../sdk/index.js";
import { type Pace, race, type Timing } from "../../race.js";
import { type VariantName, variantOf } from "../../variants.js";

export interface ProcedureCase extends Pace {
  variant: VariantName;
  method: Method;
  agents: number;
  items: number;
  tenfold: boolean;
}

/** Races `classic` on plain goods against the procedure, at the same size and with ten times the items. */
export function runProcedure({
  variant,
  method,
  agents,
  items,
  tenfold,
  ...pace
}: ProcedureCase): Record<string, Timing> {
  const solver = (count: number): (() => void) => {
    const [instance, options] = variantOf(variant, "uniform", agents, count);
    return () => {
      const { ef1, envyFree, complete, feasible } = allocate(instance, { ...options, method }).fairness;
      if (!((instance.cash === undefined ? ef1 : envyFree) && complete && feasible))
        throw new Error(`${variant} gave a wrong result.`);
    };
  };
  const [plain] = variantOf("Goods", "uniform", agents, items);
  const classic = (): unknown => allocate(plain, { method: "classic" });
  return race({ classic, base: solver(items), ...(tenfold && { tenfold: solver(10 * items) }) }, pace);
}
