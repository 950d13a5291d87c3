// Exact draws of counts. A large one is cut down by an order statistic near its mean (Ahrens and Dieter), which
// leaves about the square root of the mean to draw.
import type { Random } from "../../numeric/random";

const SMALL_MEAN = 24;

/** Inversion of an (a, b, 0) law. */
function drawSmall(random: Random, probOfZero: number, a: number, b: number): number {
  for (;;) {
    let rest = random.uniform();
    // Rounding can leave a rest that no probability covers; then draw again.
    for (let k = 0, prob = probOfZero; prob > 1e-20; k++, prob *= a + b / k) {
      rest -= prob;
      if (rest <= 0) return k;
    }
  }
}

export function drawPoisson(random: Random, mean: number): number {
  if (mean <= SMALL_MEAN) return drawSmall(random, Math.exp(-mean), 0, mean);
  if (mean > Number.MAX_SAFE_INTEGER) return Math.round(mean + Math.sqrt(mean) * random.normal());
  const rank = Math.floor(mean);
  const arrival = random.gamma(rank);
  return arrival < mean ? rank + drawPoisson(random, mean - arrival) : drawBinomial(random, rank - 1, mean / arrival);
}

export function drawBinomial(random: Random, size: number, prob: number): number {
  if (prob > 0.5) return size - drawBinomial(random, size, 1 - prob);
  if (size * prob <= SMALL_MEAN) {
    const odds = prob / (1 - prob);
    return Math.min(size, drawSmall(random, Math.exp(size * Math.log1p(-prob)), -odds, (size + 1) * odds));
  }
  const rank = Math.floor(size * prob);
  const below = random.gamma(rank);
  const uniform = below / (below + random.gamma(size + 1 - rank));
  if (uniform >= prob) return drawBinomial(random, rank - 1, prob / uniform);
  return rank + drawBinomial(random, size - rank, (prob - uniform) / (1 - uniform));
}
