import type { Distribution, Grid, Points, Table } from "../../cells/kinds";
import { compareStochastically, compareStopLoss, type Comparison, stopLossPremium } from "../../core/comparison";

type Column = "relation" | "x_higher_at" | "y_higher_at";

function tableOf({ relation, xHigherAt, yHigherAt }: Comparison): Table<Column> {
  return [{ relation, x_higher_at: xHigherAt, y_higher_at: yHigherAt }];
}

/**
 * The net premium of a cover that pays all that exceeds the priority.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @param priority The amount that is kept, or a range of such amounts.
 * @math E(X - d)^+
 * @example =RISK.STOPLOSS_PREMIUM("gamma(2, 0.5)", {0;5;10})
 */
export function STOPLOSS_PREMIUM(risk: Distribution, priority: Points): Grid {
  return priority.map((point) => stopLossPremium(risk, point));
}

/**
 * Whether one risk has the lower stop-loss premium at every priority, so that every risk-averse insurer prefers it.
 * @customfunction
 * @param x The first risk: text such as "gamma(2, 2)", or a range of data.
 * @param y The second risk.
 * @math X \le_{sl} Y \iff E(X - t)^+ \le E(Y - t)^+ \text{ for all } t
 * @remarks The relation is X<=Y, X>=Y, X=Y or neither. The other columns give a priority at which that risk's premium is strictly higher, or n/a. Crossings far out in the tails count, even where both premiums underflow; one that lies beyond what can be computed shows as infinite.
 * @example =RISK.STOPLOSS_COMPARE("gamma(4, 2)", "lomax(3, 2)")
 */
export function STOPLOSS_COMPARE(x: Distribution, y: Distribution): Table<Column> {
  return tableOf(compareStopLoss(x, y));
}

/**
 * Whether one risk is less likely than the other to exceed every amount.
 * @customfunction
 * @param x The first risk: text such as "exp(2)", or a range of data.
 * @param y The second risk.
 * @math X \le_{st} Y \iff P(X > t) \le P(Y > t) \text{ for all } t
 * @remarks The relation is X<=Y, X>=Y, X=Y or neither. The other columns give an amount that this risk is strictly more likely to exceed, or n/a. Crossings far out in the tails count.
 * @example =RISK.STOCHASTIC_COMPARE("gamma(2, 2)", "exp(1)")
 */
export function STOCHASTIC_COMPARE(x: Distribution, y: Distribution): Table<Column> {
  return tableOf(compareStochastically(x, y));
}
