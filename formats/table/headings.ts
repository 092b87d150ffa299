import type { Cell } from "./grid.js";

/** What a heading may say that its row or column holds. One heading can fit several roles. */
const WORDS = {
  agent:
    /^((your|full|first) )?(name|nom|nombre|nome|naam)s?$|^what is your name$|^(agent|person|people|who|user|player|student|heir|reviewer|voter|bidder|participant|respondent|member|employee|child|sibling|roommate)s?( ?(name|id))?$/,
  /** Less sure than `agent`. */
  person:
    /^(pc|pc member|referee|assessor|judge|housemate|flatmate|pupil|camper|applicant|candidate|volunteer|worker|staff|teacher|resident|beneficiary|attendee)s?( ?name)?$|^(reviewer|student|user|member) ?e-?mail$|^(signature|tail)$/,
  personId:
    /^(agent|person|user|student|reviewer|member|employee|participant|respondent|applicant|candidate|matric(ulation)?|roll|registration|reg) ?(id|#|no|nr|number)$|^matrikelnummer$/,
  givenName: /(^|[ s])((first|given|fore) ?name|vorname|prénom|voornaam)$|^first$/,
  surname: /(^|[ s])((last|family|sur) ?name|nachname|nom de famille|achternaam|apellidos?)$|^last$/,
  email: /^((your|school|student|work) )?e-?mail( ?address)?$/,

  item: /^(item|good|object|thing|chore|task|asset|course|paper|project|product|alternative|gegenstand|objet|objeto)s?( ?(name|id))?$/,
  /** Less sure than `item`: a room or a team can be an agent. */
  thing:
    /^(submission|manuscript|proposal|abstract|article|topic|room|shift|slot|activity|activities|workshop|club|seminar|elective|module|section|duty|duties|job|lot|heirloom|option|title|forum|head)s?( ?(name|title))?$|^(item|paper|project|course) ?title$/,
  itemId: /^(item|paper|submission|manuscript|proposal|project|course|topic|lot) ?(id|#|no|nr|number|code)$|^pid$/,

  value: /^(value|valuation|utility|score|point|rating|bid|worth|wert|valeur|valor)s?$/,
  /** Less sure than `value`: each could be an item. */
  measure:
    /^(pref|preference|rank|ranking|choice|priority|order|position|cost|minute|min|hour|time|duration|effort|dislike|disutility|burden|difficulty|affinity|similarity|interest|willingness|answer|response|vote|label|amount|price|rang|kosten|coût)s?$|^(affinity|bid|preference|tpms|dislike|effort) ?(score|value|level|rank)$|^(cost|time) in \w+$/,
  conflict: /^(has |is )?(conflict(s|ed)?( ?(type|of interest))?|coi|forbidden)$/,

  serial: /^(id|#|no|nr|№|index|row|unnamed: \d+|(response|submission) ?id)$/,
  clerical:
    /^(time ?stamp|zeitstempel|horodateur|horodatage|marca temporal|tijdstempel|carimbo de data|(start|end|completion|submission|submit|last modified|recorded) ?(time|date)|(submitted|created) (at|on)|date submitted|duration in seconds|ip ?address|phone number|(collector|network) ?id|location ?(latitude|longitude)|distribution ?channel|(user|start) ?language|external ?(data ?)?reference|last page|response type|quiz feedback)$/,
  /** In a form's export these are the tool's own, but elsewhere they could be items. */
  formField: /^(status|progress|finished|score|seed|language|tags|token|ip|q recaptchascore)$/,
  remark: /^(notes?|comments?|remarks?|description|feedback)$/,
  total:
    /^((grand|sub|row|column)[- ]?)?(totals?|sum|summe|gesamt(summe)?|insgesamt|totale|totaal|somme|suma|summa|soma|итого|всего|合计|合計|总计|average|avg|mean)( (points|value|score|sum))?$/,
  figure: /^(budget|weight|entitlement|capacity|copies|quantity|qty|age|rank|price|cost|(market |estimated )?value)$/,

  // Rules, and other lines that are neither an agent nor an item. Their sense depends on which way the line runs.
  most: /^(total )?(capacity|capacities|quota|limit|maximum|at most|kapazität|capacité|capacidad)$|^(max|maximum|upper)\.? ?((number|no\.?|#) of |# ?)?(load|capacity|quota|limit|bound|size|group size|team size|class size|seats|places|spots|students|people|participants|members|reviewers|reviews|papers|items|chores|tasks|courses|projects|shifts|assignments|enrol+ment)$|^(student|reviewer|review|paper|project|course|room) (upper )?(capacity|quota|limit)$/,
  least:
    /^(minimum|at least)$|^(min|minimum|lower)\.? ?((number|no\.?|#) of |# ?)?(load|capacity|quota|limit|bound|size|group size|team size|class size|seats|places|spots|students|people|participants|members|reviewers|reviews|papers|items|chores|tasks|courses|projects|shifts|assignments|enrol+ment)$|^(student|reviewer|project) lower (capacity|quota)$/,
  /** Also people's names. */
  max: /^max$/,
  min: /^min$/,
  seats:
    /^((total|available|open|(number|no\.?|#) of) )?(seats|places|spots|slots|spaces|vacancies|openings|plätze|plazas)( available)?$|^cap$|^(class|group|team|section) size$|^(seat|seating|class|section|enrol+ment) (cap|capacity|limit)$/,
  needed:
    /^((reviews|reviewers|people|staff|volunteers) )?(needed|required)$|^(number|no\.?|#) of (reviews|reviewers)$/,
  load: /^(work ?|review |course )?load( (cap|limit))?$|^((number|no\.?|#) of|how many) (papers|reviews|courses|chores|tasks|shifts)\b( (wanted|requested|(can|could|will|do|would) you .*))?$|^(papers|courses|shifts) (wanted|requested|desired)$/,
  copies: /^(quantity|qty|copies|units|how many|anzahl|quantité|cantidad)( available)?$/,
  share:
    /^(share|entitlement|ownership|weight|fte|anteil)( ?%| of (the )?estate)?$|^(%|percent(age)?|estate|inheritance|ownership) share$|^(%|percent(age)?) of (the )?estate$/,
  appraisal:
    /^((appraised|assessed|estimated|est\.?|(fair )?market|insured|insurance|probate|resale|retail|replacement|auction|purchase|list|sale|book|approx\.?|approximate|current|official|professional|(dealer|valuer|expert|auctioneer|auction house)('s)?) (value|valuation|price|cost|worth|estimate|appraisal)s?|apprais(al|ed|er)(('s)? (value|valuation|price|estimate))?|estimate|valuation|value|worth|price|cost|fmv|schätzwert|marktwert|preis|prix|precio)$/,
  itemFact:
    /^(rent|minutes|hours|duration|frequency|times (a|per) \w+|credits|size|weight|year|age|rank|budget|votes)$/,
  agentFact: /^(age|gpa|cgpa|grade|grade level|year|year group|year of study|class|semester|(zip|post) ?code|budget)$/,
  summary:
    /^(median|std\.? ?dev|stdev|standard deviation|variance|highest|lowest|difference|mittelwert|durchschnitt|moyenne|promedio)$|^(total|average|avg\.?|mean|median|highest|lowest|max|min) (rank|ranking|rating|bids?|votes|costs?|minutes|value|score)$|^(points|budget) (left|remaining|used|spent)$|^(number|no\.?|#) of (bids|votes|answers|responses)$/,
  count: /^count$/,
};

export type Role = keyof typeof WORDS;

const DATED_APPRAISAL = /( value| valuation| estimate|appraisal) (in )?\d{4}$/i;

let anyRole: RegExp | undefined;

export function means(cell: Cell, ...roles: Role[]): boolean {
  const words = wordsOf(cell);
  return words !== "" && roles.some((role) => WORDS[role].test(words));
}

export function hasRole(cell: Cell): boolean {
  const words = wordsOf(cell);
  anyRole ??= new RegExp(
    Object.values(WORDS)
      .map(({ source }) => source)
      .join("|"),
  );
  return words !== "" && anyRole.test(words);
}

function wordsOf(whole: Cell): string {
  if (typeof whole === "number" || whole.length > 60) return "";
  const cell = whole.length > 12 ? whole.replace(DATED_APPRAISAL, "$1") : whole;
  // Most cells are values or numbered names, which this turns away cheaply.
  if (/^[^\\/([:]*\d/.test(cell)) return "";
  // A corner such as "Agent \ Item" names the rows first, and a unit in brackets changes nothing.
  const [words] = cell
    .toLowerCase()
    .replace("(in seconds)", "in seconds")
    .split(/[\\/([]/);
  return words.replace(/_/g, " ").replace(/^[*\s]+|[*.:?\s]+$/g, "");
}

/** Whether the heading belongs above names rather than above values. */
export function isLabel(cell: Cell): boolean {
  return means(cell, "agent", "item", "serial", "clerical", "personId", "itemId");
}

/** Text as it is compared where case and spacing must not matter. */
export function folded(cell: Cell): string {
  return String(cell).normalize().toLowerCase().replace(/’/g, "'").replace(/\s+/g, " ").trim();
}

export function isDate(cell: Cell): boolean {
  return /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d\d|\d{4}))([ T,]|$)/.test(String(cell));
}

export function isEmail(cell: Cell): boolean {
  return /^[^\s@]+@[^\s@.]+\.[^\s@]+$/.test(String(cell));
}

/** An OpenReview profile, such as "~Ida_Berg1". */
export function isProfile(cell: Cell): boolean {
  return /^~\p{L}\S*\d$/u.test(String(cell));
}
