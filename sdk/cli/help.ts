export const HELP = `Divides indivisible items fairly, and says why the result is fair to each agent.

Usage
  envy-graph [FILE] [options]              divide the items
  envy-graph check FILE BUNDLES [options]  judge anyone's division

FILE is CSV, TSV, JSON, PrefLib or a workbook; "-" or none is standard input.
A table has a row for each agent and a column for each item:

  name,Piano,Car,Clock
  Ann,50,30,20
  Bo,20,70,10

BUNDLES is the output of --json or --csv, or {"Ann": ["Piano"], "Bo": ["Car"]}.

Output
  --json             the whole result as JSON
  --csv              who gets what, for a spreadsheet
  --brief            the table without the explanation

Dividing
  --method M         auto (default), classic, draft, stream or market
  --order A,B,C      the order of the items, for classic
  --engine E         wasm (default) or ts
  --trace            with --json, record every step
  --endpoint URL     run on that server; a token is read from ENVY_GRAPH_TOKEN

Reading, where FILE does not make it plain
  --agents-in WHERE  rows or columns
  --layout L         wide, no-header, no-names, matrix or long
  --decimal MARK     . or ,
  --totals WHAT      skip or keep rows and columns that look like totals
  --encoding NAME    such as windows-1251 or gbk
  --sheet NAME       the sheet of a workbook
  --format F         csv, tsv, json or preflib

  -h, --help         show this text
  -v, --version      show the version

Exit status: 0 done, 1 the check failed, 2 bad input, 3 any other failure.
`;
