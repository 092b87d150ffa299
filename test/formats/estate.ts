import { expect } from "vitest";
import { EnvyGraphError } from "../../solver/model/errors.js";

/** One small table, which the tests save in every way that people do. */
export const ESTATE = {
  agents: ["Zoë", "Bo"],
  items: ["Piano", "Café table", "Debt"],
  valuations: [
    [1200.5, 30, -4],
    [7, 2500, 0],
  ],
};

export const CLEAN = "name,Piano,Café table,Debt\nZoë,1200.5,30,-4\nBo,7,2500,0\n";

/** The code and message with which `read` refuses. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(EnvyGraphError);
    return `${error.code}: ${error.message}`;
  }
  return expect.unreachable("The input was accepted.");
}

/** What was read, and what was said about it. */
export const told = ({ instance, notices }) => ({ instance, notices });
