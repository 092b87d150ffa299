// Every setting of the local and exact search, and of the host that runs them. The flow has its own.
// Gains, temperatures and prices are in usual items: the mean gain that one held unit brings. Work is in operations of
// about a nanosecond, never by the clock, so that the answer is the same on every machine.

// ── What a move is worth

/** In the product, getting an agent above 0 outweighs any change in a logarithm. */
export const SERVING: f64 = 100;
/** Between equal totals, this share of the squares steers towards even values. */
export const EVEN_VALUES: f64 = 1e-5;
/** Between equal values, this share of the squared loads steers towards even loads. */
export const EVEN_LOADS: f64 = 1e-9;
/** Under leximin, what the better off of two agents counts for beside the worse off. */
export const BETTER_OFF: f64 = 0.02;
/** An envious pair costs its envy and this much more, so that the last of it is worth ending. */
export const UNFAIR_PAIR: f64 = 0.1;
export const ENVIOUS_PAIR: f64 = 0.01;
/** Where both count, envy beyond one item weighs this many times plain envy. */
export const UNFAIR_WEIGHT: f64 = 4;
/** What taking back an earlier pair costs: where it only breaks ties, and where it must outweigh all welfare. */
export const REVOCATION_TIE: f64 = 1e-4;
export const REVOCATION_PRICE: f64 = 1e3;
/** A price of envy at which no gain is worth any. */
export const PROHIBITIVE: f64 = 1e9;

// ── Which moves are tried

/** How many of a bundle's units are considered in exchange for one. */
export const EXCHANGES: i32 = 12;
/** Among how many items a giver looks for a spare seat. */
export const SPARE_SAMPLE: i32 = 8;
/** A sample of agents has 2, 8, 32… and one of items 1, 2, 4…, up to this many sizes: small for variety, large for the best. */
export const AGENT_SAMPLE_SIZES: i32 = 5;
export const ITEM_SAMPLE_SIZES: i32 = 6;
/** Past this many items, samples of two more sizes are drawn. */
export const MANY_ITEMS: i32 = 500;
/** In a large table a sample seldom has what an agent wants, so all but one proposal in eight are among their favourites. */
export const FAVOURITES: i32 = 24;
export const FAVOURITE_TURNS: i32 = 8;
/** The best gain need not be what ends envy, so where there is envy, chance lifts a move's merit by up to this much. */
export const MOST_NOISE: f64 = 2;
/** Metropolis's rule all but never takes a loss of this many temperatures, so no random number is drawn for one. */
export const HOPELESS: f64 = 12;
/** A bundle of up to this many units is added up about as fast as its stored sum is fetched from a large table. */
export const FEW_UNITS: i32 = 8;

// ── Caps and quotas

/** A step of repair considers at most this many units, takers or pairs of each kind. */
export const REPAIR_SAMPLE: i32 = 128;
/** What a move did may not be undone for this many steps of repair, and up to as many more by chance. */
export const TABU_TENURE: i32 = 2;
/** The most steps by which an ejection chain may mend what its first move broke. */
export const CHAIN_LENGTH: i32 = 24;
/** Chains get this much work for each unit that single moves take, and more, up to the second, as those are refused. */
export const LEAST_CHAIN_WORK: f64 = 0.1;
export const MOST_CHAIN_WORK: f64 = 2;
/** Where categories cross, every subset of up to this many goods is tried for the best that an agent could hold. */
export const TRIED_IN_FULL: i32 = 8;

// ── The schedule. A phase has a share of the budget, and cools and raises its price in STEPS steps.

export const STEPS: i32 = 32;
/** The first temperature, if there is the work to cool again: so much for each unit, and more for each place it may go. */
export const TEMPERATURE: f64 = 0.25;
export const COOLING_WORK_A_UNIT: f64 = 2e4;
export const COOLING_WORK_A_PLACE: f64 = 1_500;
/** Welfare alone is many times cheaper to raise, and at its highest is often fair already. */
export const WELFARE_SHARE: f64 = 0.3;
export const WELFARE_COOLING: f64 = 0.01;
/** In a large table with many units each, rounds of bidding do that better. In each, levels move this much more slowly. */
export const BIDDING_UNITS: i32 = 10;
export const BIDDING_ROUNDS: i32 = 6;
export const BIDDING_SLOWDOWN: f64 = 2;
/** Then envy gets a price, low at first so that the search can pass through it. */
export const PRICED_SHARE: f64 = 0.55;
export const PRICED_COOLING: f64 = 0.02;
export const FIRST_PRICE: f64 = 0.2;
export const PRICE_RISE: f64 = 100;
/** While EF1 is missed, the search goes on for this many rounds, each hotter by at least this, from this price up. */
export const REHEATS: i32 = 6;
export const LEAST_REHEAT: f64 = 0.03;
export const REHEAT_PRICE: f64 = 2;
export const REHEAT_PRICE_RISE: f64 = 340;
/** With more envy beyond one item than this many grains, a round that ends none of it is the last. */
export const FAR_FROM_FAIR: f64 = 3;
/** Where EF1 needs revocations, their price stands in for the usual item, and each round starts at this temperature. */
export const REVOKING_TEMPERATURE: f64 = 0.25;
export const REVOKING_COOLING: f64 = 0.2;
/** The last of the envy can be small beside the welfare that it buys, so its phase all but ignores welfare. */
export const ENVY_SHARE: f64 = 0.4;
export const ENVY_PRICE: f64 = 1_000;
export const ENVY_TEMPERATURE: f64 = 100;
export const ENVY_COOLING: f64 = 0.1;
/** A run at a temperature of 0 ends a phase. */
export const QUENCH_SHARE: f64 = 0.08;
/** The descent has a share too, and enough for each value to look at every one a few times, or in a large table once. */
export const DESCENT_SHARE: f64 = 0.125;
export const DESCENT_WORK_A_VALUE: f64 = 20;
export const LARGE_DESCENT_WORK_A_VALUE: f64 = 4;
export const LEAST_DESCENT_WORK: f64 = 1e5;
/** It ends by itself, so in a small table it may take as much as the whole budget, up to this. */
export const AMPLE_DESCENT_WORK: f64 = 2e7;

// ── Budgets

/** For one flow. Past this it still keeps every rule, but no longer looks for the largest total. */
export const FLOW_WORK: f64 = 3e8;
export const FLOW_WORK_A_VALUE: f64 = 1_000;
/** For the local search: in proportion to a small table, and at most this. */
export const SEARCH_WORK_A_VALUE: f64 = 12_000;
export const MOST_SEARCH_WORK: f64 = 2e8;
/**
 * No budget anneals a large table well, and none need: past this many values it falls with their cube, to so much for each
 * value. Four times that gains about 0.1% of welfare.
 */
export const ANNEALED_VALUES: f64 = 2e5;
export const LARGE_WORK_A_VALUE: f64 = 25;
/** The last of the envy takes far longer there than welfare does, so a search that leaves some is followed by a longer. */
export const SECOND_BUDGETS: f64 = 5;
/** With no rules and this many units an agent, the market's start is nearly the best, and more so in a larger table. */
export const WELL_BEGUN_UNITS: i32 = 5;
export const WELL_BEGUN_WORK: f64 = 4e10;
export const WELL_BEGUN_WORK_A_VALUE: f64 = 4;
/** While EF1 is missed, the search goes on for this many budgets. With no exact search or other goal to follow, for more. */
export const REHEAT_BUDGETS: f64 = 3;
export const LONG_REHEAT_BUDGETS: f64 = 10;
export const LONG_REHEAT_WORK: f64 = 7.5e8;
/**
 * To give up on the rules is to give no answer. For each unit and agent, their repair gets the first amount while that is
 * quick, and else the second, which is three times what a large Latin square needs.
 */
export const AMPLE_REPAIR_WORK_A_PAIR: f64 = 2e5;
export const QUICK_REPAIR_WORK: f64 = 3e8;
export const REPAIR_WORK_A_PAIR: f64 = 1e4;
export const MOST_REPAIR_WORK: f64 = 6e9;
/** Most of an earlier division stays, so a share of the budget does for the rest. */
export const KEEPING_SHARE: f64 = 0.1;
/** With a limit on moves, this many flows look for the discount on earlier pairs that spends it best. */
export const DISCOUNT_TRIES: i32 = 10;
/** Leximin needs every agent's value settled, not just their sum. */
export const LEXIMIN_BUDGETS: f64 = 2.4;
/** Up to this many values a search is quick enough to run for every goal, so that none is outdone by another. */
export const MOST_VALUES_FOR_ALL_GOALS: i32 = 5_000;
/** The exact search is tried up to these sizes. */
export const MOST_EXACT_UNITS: i32 = 60;
export const MOST_EXACT_PAIRS: i32 = 2_000;
export const EXACT_WORK: f64 = 1.2e7;
/** With at most so many allocations or values, it is likely to end even where its bounds prune little, and gets more. */
export const TINY_ALLOCATIONS: f64 = 2e7;
export const TINY_VALUES: i32 = 24;
export const TINY_EXACT_WORK: f64 = 3e7;
/** The share of its work after which it stops settling ties, and only proves. */
export const TIE_SHARE: f64 = 0.5;
/** Rounds of Frank and Wolfe's method for the prices of its bound. */
export const PRICING_ROUNDS: i32 = 100;
/** What a valuation that is not a sum costs to ask about one item, and for each member of a group. */
export const ANSWER_WORK: f64 = 40;
export const MEMBER_WORK: f64 = 60;
/** Where judging one allocation by it costs more than this, the search is left out. */
export const MOST_JUDGING_WORK: f64 = 1e8;

// ── What steps cost, where that is not plain from the length of a loop

export const PROPOSAL_WORK: f64 = 40;
export const CANDIDATE_WORK: f64 = 16;
export const MOVE_WORK: f64 = 80;
export const COUNTER_WORK: f64 = 3;
/** A read that misses the cache costs this many times one that does not, which it does past this many values. */
export const CACHE_MISS: f64 = 3;
export const CACHED_VALUES: i32 = 250_000;
