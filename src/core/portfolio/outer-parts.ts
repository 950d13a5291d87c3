// For independent risks: the probability that their total lies beyond a point, and each risk's mean on that event.
import { Sum } from "../aggregate/sum";
import type { Distribution } from "../distribution/distribution";
import { memoized } from "../numeric/cache";
import { averaged, estimateOf, spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { biasedTerms } from "./biased";
import { withFarTails } from "./far-tails";
import { floorBeside, risksOf, sharedGrids, type Variant } from "./shared-grids";

/** Above x for the side 1; at or below it for the side −1. */
export interface OuterPart {
  readonly x: number;
  readonly prob: number;
  /** E[Xᵢ; the event] for each risk that is followed. */
  readonly means: readonly number[];
  /** Of the means, with the share that the probability is off by. They are 0 where the totals met their targets. */
  readonly errors: readonly number[];
}

export type OuterParts = (x: number, side: number, logFloor: number, lenientAt?: number) => OuterPart;

/** `followed` are places in `risks`, whose sum is `total`. */
export function outerParts(
  risks: readonly Distribution[],
  total: Sum,
  followed: readonly number[],
  isAveraged: boolean,
): OuterParts {
  const numbers = new Map<string, number>();
  const numberOf = ({ text }: Distribution): number => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const variants: Variant[] = [{ without: 0, laws: [risks[0]] }];
  // A compound Poisson risk is in its own biased law, which then only adds a claim to the total.
  const places = new Map([["", 0]]);
  const placeOf = (without: number, laws: readonly Distribution[]): number => {
    const [own, all] = [numberOf(risks[without]), laws.map(numberOf).sort()];
    const key = all.includes(own) ? all.toSpliced(all.indexOf(own), 1).join() : `${all} for ${own}`;
    if (!places.has(key)) places.set(key, variants.push({ without, laws }) - 1);
    return places.get(key)!;
  };
  const terms = followed.map((i) =>
    biasedTerms(risks[i]).map(({ weight, laws }) => ({ weight, place: placeOf(i, laws) })),
  );
  // A variant with jumps or kinks that the shared grids do not resolve becomes a total of its own.
  const alone = memoized((k) => (k === 0 ? total : new Sum(risksOf(variants[k], risks))));
  const together = withFarTails(alone, variants.length, sharedGrids(total, variants, isAveraged));
  return (x, side, logFloor, lenientAt) => {
    spend(1000 * variants.length);
    const known = together(x, side, logFloor, lenientAt);
    const probs: Estimate[] = [];
    variants.forEach((_, k) => {
      const own = (): number => (side > 0 ? alone(k).sf(x) : alone(k).cdf(x));
      probs.push(known[k] ?? estimateOf(() => averaged(own, floorBeside(probs[0]?.value, logFloor))));
    });
    const share = probs[0].error && probs[0].error / probs[0].value;
    const errorOf = ({ value, error }: Estimate): number => error + share * value;
    return {
      x,
      prob: probs[0].value,
      means: terms.map((own) => sum(own.map(({ weight, place }) => weight * probs[place].value))),
      errors: terms.map((own) => sum(own.map(({ weight, place }) => Math.abs(weight) * errorOf(probs[place])))),
    };
  };
}
