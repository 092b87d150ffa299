import type { Cell } from "./grid.js";

/** What a heading says that its row or column holds. */
export type Role = "agent" | "item" | "value" | "serial" | "clerical" | "email" | "remark" | "total" | "figure";

const WORDS: Record<Role, RegExp> = {
  agent:
    /^((your|full|first) )?(name|nom|nombre|nome|naam)s?$|^what is your name$|^(agent|person|people|who|user|player|student|heir|reviewer|voter|bidder|participant|respondent|member|employee|child|sibling|roommate)s?( ?(name|id))?$/,
  item: /^(item|good|object|thing|chore|task|asset|course|paper|project|product|alternative|gegenstand|objet|objeto)s?( ?(name|id))?$/,
  value: /^(value|valuation|utility|score|point|rating|bid|worth|wert|valeur|valor)s?$/,
  serial: /^(id|#|no|nr|№|index|row|unnamed: \d+|(response|submission) ?id)$/,
  clerical:
    /^(time ?stamp|zeitstempel|horodateur|marca temporal|(start|end|completion|submission|last modified|recorded) ?(time|date)|(submitted|created) (at|on)|duration in seconds|ip ?address|phone number)$/,
  email: /^e-?mail( address)?$/,
  remark: /^(notes?|comments?|remarks?|description|feedback)$/,
  total:
    /^((grand|sub|row|column)[- ]?)?(totals?|sum|summe|gesamt(summe)?|insgesamt|totale|totaal|somme|suma|summa|soma|итого|всего|合计|合計|总计|average|avg|mean)( (points|value|score|sum))?$/,
  figure: /^(budget|weight|entitlement|capacity|copies|quantity|qty|age|rank|price|cost|(market |estimated )?value)$/,
};

export function means(cell: Cell, ...roles: Role[]): boolean {
  // Most cells are values or numbered names, which this turns away cheaply.
  if (typeof cell === "number" || cell.length > 60 || /^[^\\/([:]*\d/.test(cell)) return false;
  // A corner such as "Agent \ Item" names the rows first, and a unit in brackets changes nothing.
  const [words] = cell
    .toLowerCase()
    .replace("(in seconds)", "in seconds")
    .split(/[\\/([]/);
  const plain = words.replace(/_/g, " ").replace(/^[*\s]+|[*.:?\s]+$/g, "");
  return roles.some((role) => WORDS[role].test(plain));
}

/** Whether the heading belongs above names rather than above values. */
export function isLabel(cell: Cell): boolean {
  return means(cell, "agent", "item", "serial", "clerical");
}

export function isDate(cell: Cell): boolean {
  return /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d\d|\d{4}))([ T,]|$)/.test(String(cell));
}

export function isEmail(cell: Cell): boolean {
  return /^[^\s@]+@[^\s@.]+\.[^\s@]+$/.test(String(cell));
}
