import { READING_OPTIONS, ROLES } from "../sdk/internal.js";
import { flagFor } from "./arguments.js";

const INDENT = 23;

const readingLines = Object.entries(READING_OPTIONS).map(([name, { takes, summary }]) => {
  const placeholder =
    typeof takes !== "string" ? "X" : { text: "NAME", pairs: "A=B", names: "LIST", scores: "LIST" }[takes];
  const words = name === "roles" ? Object.keys(ROLES) : takes;
  const choices = typeof words === "string" ? "" : `: ${words.join(" | ")}`;
  const text = summary[0].toLowerCase() + summary.slice(1) + choices;
  const lines = text.match(/\S.{0,55}(?= |$)/g) ?? [];
  return `  --${flagFor(name)} ${placeholder}`.padEnd(INDENT) + lines.join(`\n${" ".repeat(INDENT)}`);
});

export const HELP = `Divides indivisible items fairly, and says why the result is fair to each agent.

Usage
  envy-graph [FILE] [options]              divide the items
  envy-graph check FILE BUNDLES [options]  judge anyone's division

FILE is CSV, TSV, JSON, PrefLib or a workbook; "-" or none is standard input.
A table has a row for each agent and a column for each item; x forbids a pair:

  name,Piano,Car,Clock
  Ann,50,30,20
  Bo,20,70,x

BUNDLES is any output of --json, --csv or --hotcrp, or {"Ann": ["Piano"], ...}.

Examples
  envy-graph estate.csv --share Ann=1/2 --assign Bo=Car --cash 0
  envy-graph chores.csv --meaning cost --max-load 3
  envy-graph rooms.csv --min-load 1 --max-load 1 --cash -2400
  envy-graph choices.csv --max-load 1 --max-seats 4
  envy-graph bids.csv --min-seats 3 --max-seats 3 --max-load 5 --by-item

Rules
  --min-load N         the fewest items for an agent
  --max-load N         the most items for an agent
  --min-seats N        the fewest different agents for an item
  --max-seats N        the most different agents for an item
  --may-close          an item below its fewest agents does not run
  --apart Ann,Bo       agents who must not share an item; repeat for others
  --together Ann,Bo    agents who must get the same items; repeat for others
  --assign Ann=A,B     items that are Ann's already; repeat for other agents
  --forbid Ann=A,B     items that Ann must not get; repeat for other agents
  --share Ann=1/2      a share, also as 50%; the others split the rest evenly
  --weight Ann=2       an entitlement in proportion; the others have 1
  --cash AMOUNT        values are money, and agents may pay one another:
                       0, a sum to share, or a negative bill such as a rent
  --max-payment Sam=700  the most that Sam can pay; repeat for other agents
  --rules FILE.json    any other fields of an instance, such as quotas

Changing a division
  --previous BUNDLES   keep as much of this division as the rules and EF1 allow
  --moves N            take back up to N items where that does better

Output
  --brief              the report without the explanation
  --by-item            the report or the CSV by item, not by agent
  --csv                who gets what, for a spreadsheet
  --changes            with --csv and --previous, only what changes
  --hotcrp             who gets what, for HotCRP's bulk assignment; with
                       --previous, only what changes
  --json               the whole result as JSON

Dividing
  --goal G             nash, total, least or envy-free; the default suits
                       the values, and least helps the worst off first
  --seed TEXT          decides the draw that breaks ties; announce it beforehand
  --method M           auto (default), lottery, classic, draft, stream or
                       market; a lottery is picking in turns, as drawn
  --order A,B,C        the order of the items, for classic
  --engine E           wasm (default) or ts
  --trace              with --json, record every step
  --endpoint URL       run on that server, with any token in ENVY_GRAPH_TOKEN

Checking
  --maximin            show each agent's maximin share
  --subsidy            show the least outside money that would end all envy

Reading, where FILE does not make it plain
  --items FILE         a table, or another sheet, with a row for every item:
                       its places, its title, its supervisor and their limit
  --agents FILE        the same for every agent: their load, share or seniority
${readingLines.join("\n")}

  -h, --help           show this text
  -v, --version        show the version

Exit status: 0 done, 1 the check failed, 2 bad input, 3 any other failure.
`;
