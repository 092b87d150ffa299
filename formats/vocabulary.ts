// Every word that the readers know, in any language. A word only proposes: the cells must fit it, the reading shows what
// came of it, and the options overrule it.

/** What a whole heading or name may say that its row or column holds. It can fit several. */
const HEADINGS = {
  agent:
    /^((your|full|first) )?(name|nom|nombre|nome|naam)s?$|^what is your name$|^(agent|person|people|who|user|player|student|heir|reviewer|voter|bidder|participant|respondent|member|employee|child|sibling|roommate)s?( ?(name|id))?$/,
  /** Less sure than `agent`. */
  person:
    /^(pc|pc member|referee|assessor|judge|housemate|flatmate|pupil|camper|applicant|candidate|volunteer|worker|staff|teacher|resident|beneficiary|attendee)s?( ?name)?$|^(reviewer|student|user|member) ?e-?mail$|^(signature|tail)$/,
  personId:
    /^(agent|person|user|student|reviewer|member|employee|participant|respondent|applicant|candidate|matric(ulation)?|roll|registration|reg) ?(id|#|no|nr|number)$|^matrikelnummer$/,
  givenName: /(^|[ s])((first|given|fore) ?name|vorname|prénom|voornaam)$|^first$/,
  surname: /(^|[ s])((last|family|sur) ?name|nachname|nom de famille|achternaam|apellidos?)$|^last$/,
  title: /title$|^(titre|titel|título|titolo)$/,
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
  login: /^(user ?name|login)$/,
  responseId: /^response ?id$/,
  formId: /^respondent ?id$/,
  clerical:
    /^(time ?stamp|zeitstempel|horodateur|horodatage|marca temporal|tijdstempel|carimbo de data|(start|end|completion|submission|submit|last modified|recorded) ?(time|date)|(submitted|created) (at|on)|date submitted|duration in seconds|ip ?address|phone number|(collector|network) ?id|location ?(latitude|longitude)|distribution ?channel|(user|start) ?language|external ?(data ?)?reference|last page|response type|quiz feedback)$/,
  /** In a form's export these are the tool's own, but elsewhere they could be items. */
  formField: /^(status|progress|finished|score|seed|language|tags|token|ip|q recaptchascore)$/,
  remark: /^(notes?|comments?|remarks?|description|feedback)$/,
  total:
    /^((grand|sub|row|column)[- ]?)?(totals?|sum|summe|gesamt(summe)?|insgesamt|totale|totaal|somme|suma|summa|soma|итого|всего|合计|合計|总计|average|avg|mean)( (points|value|score|sum))?$/,
  /** Over a column of x, these say that each x is a tick. */
  checklist: /^(paid|signed|done|present|coming|attending|confirm(ed)?|consent|agreed?|checked|ok|member|active)$/,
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
  needed: /^(\p{L}+ )?(needed|required)$|^(number|no\.?|#) of (reviews|reviewers)$/u,
  shifts: /^shifts$/,
  credits: /^(max|maximum|min|minimum)\.? (credits|ects|hours|minutes|units)$|^(credit|ects|hour)s? (limit|cap|max)$/,
  senior: /^(is )?(senior|expert|experienced)( (reviewer|pc|member))?$/,
  load: /^(work ?|review |course )?load( (cap|limit))?$|^((number|no\.?|#) of|how many) (papers|reviews|courses|chores|tasks|shifts)\b( (wanted|requested|(can|could|will|do|would) you .*))?$|^(papers|courses|shifts) (wanted|requested|desired)$/,
  copies: /^(quantity|qty|copies|units|how many|anzahl|quantité|cantidad)( available)?$/,
  share:
    /^(share|entitlement|ownership|weight|fte|anteil)( ?%| of (the )?estate)?$|^(%|percent(age)?|estate|inheritance|ownership) share$|^(%|percent(age)?) of (the )?estate$/,
  appraisal:
    /^((appraised|assessed|estimated|est\.?|(fair )?market|insured|insurance|probate|resale|retail|replacement|auction|purchase|list|sale|book|approx\.?|approximate|current|official|professional|(dealer|valuer|expert|auctioneer|auction house)('s)?) (value|valuation|price|cost|worth|estimate|appraisal)s?|apprais(al|ed|er)(('s)? (value|valuation|price|estimate))?|estimate|valuation|value|worth|price|cost|fmv|schätzwert|marktwert|preis|prix|precio)$/,
  itemFact:
    /^(rent|minutes|hours|duration|frequency|times (a|per) \w+|credits|ects|size|weight|year|age|rank|budget|votes)$/,
  agentFact:
    /^(age|gpa|cgpa|grade|grade level|year|year group|year of study|class|klasse|classe|priority|semester|(zip|post) ?code|budget)$/,
  summary:
    /^(median|std\.? ?dev|stdev|standard deviation|variance|highest|lowest|difference|mittelwert|durchschnitt|moyenne|promedio)$|^(total|average|avg\.?|mean|median|highest|lowest|max|min) (rank|ranking|rating|bids?|votes|costs?|minutes|value|score)$|^(points|budget) (left|remaining|used|spent)$|^(number|no\.?|#) of (bids|votes|answers|responses)$/,
  count: /^count$/,
  /** Also the names of people and things, so their numbers and their place must fit too. */
  everyday: /^(price|preis|cost|worth|weight|year|age|rank|grade|class|priority|budget|share|load|max|min|shifts)$/,
};

/** What may turn up within a heading, a question, a title or a cell. */
export const WORDS = {
  // What the numbers mean.
  /** These describe what is divided, and say nothing of the numbers. */
  things:
    /\btime ?(slot|block|window|period)s?|\b(full|part)[- ]time|\b(office|opening|lab) hours|\b\d+[- ]?(hour|hr|minute|min)s?\b|\bcost cent(er|re)s?/g,
  dislike:
    /\b(dislikes?|hate|dread|disutility|burden|unpleasant\w*|annoy\w*|pain(ful\w*)?|aversion|reluctance|ungern|you mind|you not (like|enjoy|want))\b/,
  chores: /\b(chores?|housework|corvées?)\b|\bin minutes\b/,
  cost: /\b(costs?|minutes|mins|hours|hrs|effort|difficulty|duration|how (long|much time)|kosten|aufwand|minuten|coûts?)\b|^time (\(|in |taken|needed|spent|per )|\(min\)/,
  /** Costs only over the numbers themselves: a corner that says "Time" may stand over times of day. */
  measure: /^(h|hr|hour|min|minute)\b|\b(time|distance|workload|penalty)\b/,
  work: /\b(tasks?|duty|duties|jobs?)\b/,
  housework:
    /dish|laundry|vacuum|hoover|\bbins?\b|trash|garbage|rubbish|recycling|\bmop|sweep|dusting|ironing|cooking|shopping|groceries|cleaning|\bclean\b|bathroom|toilet|\bmow|washing up/i,
  liking:
    /\b(lik(e|es|ing)|enjoy\w*|willing\w*|happy|prefer\w*|pref|interest\w*|bids?|utility|worth|pay|skills?|availab\w*)\b/,
  rank: /\b(rank(s|ed|ing|ings)?|rang|rangfolge|classement|classez)\b|^choices?$|order of (preference|choice)/,
  order: /\b(choices?|order|position)\b/,
  /** Such as "1 = first choice". It has the number, and the second group for the best. */
  legend:
    /(?<![\d.])(\d+)(?:st)? ?(?:[-–=:(]|is|being|as|for|means) ?(?:your |the |my )?(?:(best|first|1st|top|favou?rite|most (?:prefer|want|interest|like|desir|favou?r)|highest (?:prefer|priorit|rank|choice))|worst|last|least (?:prefer|want|interest|like|desir|favou?r)|lowest (?:prefer|priorit|rank|choice))/,
  /** Such as "lower is better". It has the first group for low, and the second for good. */
  direction:
    /\b(?:(low(?:er|est)?|less|smaller|fewer)|high(?:er|est)?|more|larger|bigger)(?: (?:number|score|value|point)s?)? ?(?:is|are|means?|=) ?(?:(better|best)|worse|worst)\b/,
  bids: /\bbids?\b/i,

  // Lists of choices.
  /** A group for each place. */
  ordinals:
    /\b(?:(first|top|erst\w{0,2}|premi[eè]re?|primer[ao]?|eerste)|(second[eao]?|zweit\w{0,2}|deuxième|segund[ao]|tweede)|(third|dritt\w{0,2}|troisième|tercer[ao]?|derde)|(fourth|viert\w{0,2}|quatrième|cuart[ao]|vierde)|(fifth|fünft\w{0,2}|cinquième|quint[ao]|vijfde)|(sixth)|(seventh)|(eighth)|(ninth)|(tenth)|(eleventh)|(twelfth))\b/g,
  ordinalEndings: /(?<=\d)(st|nd|rd|th|er|re|ère|ème|e|ra|da|[ºª])(?!\p{L})|(?<=\d)\.(?= +§)|(?<=第\d+)/gu,
  choice:
    /(choice|preference|preferred|pref|pick|wish|priority|prio|ranking|rank|favou?rite|wahl|wunsch|priorität|choix|vœux?|voeux?|keuze|voorkeur|opci[oó]n|preferencia|scelta|preferenza|escolha|opção)s?(?!\p{L})|希望|志望|志愿/gu,
  /** This and `rankCell` read text in which every ordinal is "2°" and every word for a choice is "§". */
  choiceHeading:
    /(\d{1,3})°(?: \p{L}+){0,2} §|§ (?:(?:of )?(?:no|nr|number|option|project|topic|course|club|activity)\.? )?[#(.]? ?(\d{1,3})(?![\d=]| ?(?:=|to\b|is\b))/u,
  rankCell: /^(?:(\d{1,3})°(?: §| option| place)?|(?:§ #?|#)(\d{1,3}))$/,
  bareOrdinal: /^(\d+(st|nd|rd|th)|first|second|third|fourth|fifth)$/i,
  /** Beside numbered choices, this heads the last. */
  backup: /^(back-?up|alternat(e|ive)|fall-?back|reserve)( (choice|option))?$/i,
  list: /\b(order|preferences|choices|prefs)\b/i,
  ranking: /rank|choice|pref/i,
  rankWord: /\brank/i,
  option: /^option$/i,
  explains: /\b(why|reasons?|explain|comments?|motivat\w*|justif\w*|describe|experience)\b/i,
  noChoice: /^(n\/?a|nan|null|none|nil|no (choice|pref(erence)?)|not applicable|any|-+|\?+|keine?|aucune?)$/i,

  // Forms.
  asks: /\?|\b(rank\w*|rate|how|which|what|please|choose|select|prefer\w*|distribute|allocate|dislike)\b/i,
  /** Less sure than `asks`: "Value pack" is a thing. */
  asksFor: /\b(ratings?|choices?|scores?|bids?|points|values?|order|interest\w*|costs?|minutes)\b/i,
  /** Qualtrics's Status, as a word or as a code. */
  trial: /^(survey (preview|test)|spam|1|2|8|9|12|17)$/i,
  /** SurveyMonkey's second row, where it adds nothing to the first. */
  response: /^((open-ended )?response)?$/i,

  // Cells.
  conflict: /^([x×✗✘❌]|coi|conflict(ed|s? of interests?)?( ?[-:(].*)?|forbidden|can'?t|cannot)$/u,
  notedConflict: /(^|[;,] *)(conflict(ed| of interest)?|coi)( *[;,:(]|$)/i,
  unset: /^(0|no?|nein|non|false|none|n\/a|no conflict|)$/i,
  unlimited: /^(unlimited|no (limit|max(imum)?|min(imum)?)|any|all|∞|inf)$/i,
  missing: /^(n\/?a|nan|null|none|tbd|-?inf(inity)?|\?+)$/i,
  duration: /^(?:(\d+(?:\.\d+)?) ?h(?:ours?|rs?)?)? ?(?:(\d+) ?min(?:ute)?s?\.?)?$/,
  label:
    /^([-+]?\d{1,3})(?: ?[-–—=:] ?\p{L}|[.)] \p{L}| ?\(\p{L}| (?:stars?|points?|pts?)$)|^\p{L}[^(]*\(([-+]?\d{1,3})\)$/u,

  // Other lines.
  note: /^(\/\/|[#*†‡¹²³]+ \p{L}|(notes?|source|nb|n\.b\.) ?:)/iu,
  sum: /\b(totals?|sum)\b|^(all|everyone|overall|together|combined|Σ)$/i,
  extreme: /^(?:(max)|min)(imum)?\W*$/i,
  /** In the heading of a limit. */
  ofAgents: /load|papers|items|chores|tasks|courses|projects|shifts|reviewer |student /i,
  fewest: /\b(min|minimum|least|lower)\b/i,
};

/** Where a heading may hold a word beside the name of its item or agent. */
export const BESIDE_A_NAME = [
  /\(([^()]+)\)$/,
  / (rank|ranking|costs?|minutes|hours|dislike|difficulty|effort)$/,
  /^(rank|cost|minutes|hours|dislike|difficulty|effort|chore)[ :]/,
];

export const BIDS: [RegExp, number][] = [
  [/^(yes|y|ok|ja|oui|s[ií]|want to review)$/, 2],
  [/^(maybe|\(ok\)|if need be|vielleicht|peut-être|quizás|misschien|can review)$/, 1],
  [/^(no|n|nein|non|nee|no bid|no response|no preference|not interested|not ranked|unranked|not entered)$/, 0],
  // Microsoft CMT.
  [/^eager$/, 3],
  [/^willing$/, 2],
  [/^in[ -]a[ -]pinch$/, 1],
  [/^not[ -]willing$/, -1],
];
/** OpenReview's. Outside bids these could as well be costs, and "low" need not be below nothing. */
export const LEVELS = ["very low", "low", "neutral", "high", "very high"];

export type Heading = keyof typeof HEADINGS;

let anyHeading: RegExp | undefined;

export function means(cell: string | number, ...headings: Heading[]): boolean {
  const words = wordsOf(cell);
  return words !== "" && headings.some((heading) => HEADINGS[heading].test(words));
}

/** Whether it means anything at all, which is far quicker to find out than what. */
export function isKnown(cell: string | number): boolean {
  const words = wordsOf(cell);
  anyHeading ??= new RegExp(Array.from(Object.values(HEADINGS), ({ source }) => source).join("|"), "u");
  return words !== "" && anyHeading.test(words);
}

/** Whether the heading belongs above names rather than above values. */
export function isLabel(cell: string | number): boolean {
  return means(cell, "agent", "item", "serial", "clerical", "personId", "itemId");
}

export function has(cell: string | number, words: keyof typeof WORDS): boolean {
  return String(cell).search(WORDS[words]) >= 0;
}

function wordsOf(whole: string | number): string {
  if (typeof whole === "number" || whole.length > 60) return "";
  const cell = whole.length > 12 ? whole.replace(/( value| valuation| estimate|appraisal) (in )?\d{4}$/i, "$1") : whole;
  // Most cells are values or numbered names, which this turns away cheaply.
  if (/^[^\\/([:]*\d/.test(cell)) return "";
  // A corner such as "Agent \ Item" names the rows first, and a unit in brackets changes nothing.
  const [words] = cell.replace("(in seconds)", "in seconds").split(/[\\/([]/);
  return words
    .toLowerCase()
    .replace(/^[*\s_]+|[*.:?\s_]+$/g, "")
    .replace(/_/g, " ");
}
