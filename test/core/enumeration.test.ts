// The error that a result claims holds the exact value, for laws of a few amounts: near a lattice and off it.
// Amounts are whole cents or millionths of a year here, so that the enumeration is exact.
import { callToEnd } from "../../src/engine/dispatch";
import { Random } from "../../src/core/numeric/random";

const { FUZZ_SEED = 1, FUZZ_RUNS = 4 } = process.env;
const runs = Array.from({ length: Number(FUZZ_RUNS) }, (_, run) => run + 1);

function drawing(run) {
  const random = new Random(1000 * Number(FUZZ_SEED) + run);
  const whole = (low, high) => low + Math.floor(random.uniform() * (high - low + 1));
  /** Two to four amounts: the rounded multiples of a step, on every third run with a random part. */
  const amounts = (step, most) => {
    const one = () => Math.round(step * (whole(1, most) + (run % 3 === 2 ? random.uniform() : 0)));
    return [...new Set(Array.from({ length: whole(2, 4) }, one))].sort((a, b) => a - b);
  };
  return { whole, amounts, pick: (...choices) => choices[whole(0, choices.length - 1)] };
}

/** A result is within its target, or else within one unit of its last digit. */
function expectClaimHolds(name, args, exact, target, noise = 1e-14) {
  const result = callToEnd(name, args);
  if (result.error) {
    const [, value, error] = /is (\S+) ± ([^,]+),/.exec(result.message);
    return expect(Math.abs(Number(value) - exact)).toBeLessThanOrEqual(Number(error));
  }
  const [[value]] = result.value;
  const digits = value.toExponential().replace(/e.*|\D/g, "").length;
  const unit = result.warnings ? 10 ** (Math.floor(Math.log10(value)) + 1 - digits) : 0;
  const isRight = Math.abs(value - exact) <= Math.max(unit, target * exact) + noise;
  expect(isRight || `${name}(${args.map((arg) => JSON.stringify(arg))}) is ${value}, not ${exact}`).toBe(true);
}

const textOf = (amounts, unit) => `empirical([${amounts.map((amount) => amount / unit)}])`;

function poissonProbs(mean) {
  const probs = [Math.exp(-mean)];
  while (probs.length < mean || probs.at(-1) > 1e-20) probs.push((probs.at(-1) * mean) / probs.length);
  return probs;
}

/** P(Σ amountᵢ·Nᵢ > x) for independent Poisson counts. */
function totalAbove([amount, ...rest], probs, x) {
  if (x < 0 || amount === undefined) return Number(x < 0);
  return probs.reduce(
    (total, prob, k) => (prob < 1e-20 ? total : total + prob * totalAbove(rest, probs, x - k * amount)),
    0,
  );
}

/** One more amount added to each sum, where each is equally likely. Sums above `most` are dropped. */
function added(sums, amounts, most) {
  const next = new Map();
  for (const [sum, prob] of sums) {
    for (const amount of amounts) {
      if (sum + amount <= most && prob > 1e-19)
        next.set(sum + amount, (next.get(sum + amount) ?? 0) + prob / amounts.length);
    }
  }
  return next;
}

const massOf = (sums) => [...sums.values()].reduce((a, b) => a + b, 0);

/** Every sum up to `most`, with its number of claims n and P(X₁ + … + Xₙ = sum). */
function allSums(amounts, most) {
  const found = [];
  for (let [n, sums] = [0, new Map([[0, 1]])]; sums.size > 0; n++, sums = added(sums, amounts, most)) {
    for (const [sum, prob] of sums) found.push({ n, sum, prob });
  }
  return found;
}

test.each(runs)("a total's tail at a round point, run %i", (run) => {
  const { amounts, whole, pick } = drawing(run);
  const cents = amounts(pick(1e6 / 12, 1e6 / 7, 1e5 / 3), 20);
  const count = pick(2, 8, 30, cents.length < 4 ? 100 : 50);
  const mean = (count * cents.reduce((a, b) => a + b)) / cents.length;
  const x = 1e6 * Math.ceil((mean * (1 + whole(-5, 15) / 10 / Math.sqrt(count))) / 1e6);
  const exact = totalAbove(cents, poissonProbs(count / cents.length), x);
  expectClaimHolds("DIST_SF", [x / 100, `compound(poisson(${count}), ${textOf(cents, 100)})`], exact, 1e-6);
});

/** P(total > x) by Panjer's recursion on every whole number, summed from above so that a far tail keeps its digits. */
function tailByPanjer(units, { a, b, logZero }, x) {
  const probs = [Math.exp(logZero)];
  let [tail, before] = [0, -1];
  for (let k = 1; k <= x || (k - x) % units.at(-1) !== 0 || tail - before > 1e-9 * tail; k++) {
    if (k > x && (k - x) % units.at(-1) === 0) before = tail;
    let prob = 0;
    for (const unit of units) if (unit <= k) prob += ((a + (b * unit) / k) * probs[k - unit]) / units.length;
    probs.push(prob);
    if (k > x) tail += prob;
  }
  return tail;
}

test.each(runs)("the same for a dozen amounts, by Panjer's recursion, run %i", (run) => {
  const { amounts, whole, pick } = drawing(run);
  const step = pick(1e4 / 12, 1e4 / 7);
  const units = Array.from({ length: whole(2, 5) }, () => amounts(step, 15))
    .flat()
    .sort((a, b) => a - b);
  const count = pick(3, 10, 30, 100);
  const mean = (count * units.reduce((a, b) => a + b)) / units.length;
  const x = 1e4 * Math.ceil((mean * (1 + whole(-5, 20) / 10 / Math.sqrt(count))) / 1e4);
  const exact = tailByPanjer(units, { a: 0, b: count, logZero: -count }, x);
  expectClaimHolds("DIST_SF", [x, `compound(poisson(${count}), ${textOf(units, 1)})`], exact, 1e-6);
});

test.each(runs)("the same far in the tail, where the largest amounts weigh most, run %i", (run) => {
  const { amounts, whole, pick } = drawing(run);
  const step = pick(1e4 / 12, 1e4 / 7);
  const units = Array.from({ length: whole(1, 8) }, () => amounts(step, pick(3, 15, 40)))
    .flat()
    .sort((a, b) => a - b);
  const [mean, size] = [pick(0.05, 0.4, 2, 6), pick(3, 1e4)];
  const a = mean / (mean + size);
  const x = 1e4 * Math.ceil((units.at(-1) * (mean + whole(2, 9))) / 1e4);
  const exact = tailByPanjer(units, { a, b: (size - 1) * a, logZero: size * Math.log1p(-a) }, x);
  // A millionth takes the amounts off the lattice of whole numbers, and no sum across x + ½.
  const claims = textOf(
    units.map((unit) => unit + 1e-6 * Math.sqrt(unit % 97)),
    1,
  );
  expectClaimHolds("DIST_SF", [x + 0.5, `compound(negbin(size=${size}, mean=${mean}), ${claims})`], exact, 1e-6, 0);
});

test.each(runs)("the renewal function at a round time, run %i", (run) => {
  const { amounts, pick } = drawing(run);
  const [step, t] = pick([1e7 / 365, 1], [1e7 / 365, 0.5], [1e7 / 12, 10], [1e7 / 52, 3]);
  const waits = amounts(step, 14);
  const most = t * 1e7 * (run % 3 === 2 ? 0.5 : 1);
  const exact = allSums(waits, most).reduce((total, { prob }) => total + prob, -1);
  expectClaimHolds("RENEWAL_FUNCTION", [most / 1e7, textOf(waits, 1e7)], exact, 1e-5);
});

test.each(runs)("ruin in discrete time from a round reserve, run %i", (run) => {
  const { amounts, whole, pick } = drawing(run);
  const cents = amounts(pick(1e6 / 12, 1e6 / 7), 20);
  const premium = 1e5 * Math.floor((cents[0] + cents.at(-1)) / 2e5);
  const [u, periods] = [1e6 * whole(0, 2), pick(3, 12, 30)];
  let [sums, exact] = [new Map([[0, 1]]), 0];
  for (let n = 1; n <= periods; n++) {
    const all = added(sums, cents, Infinity);
    sums = new Map([...all].filter(([sum]) => sum <= u + n * premium));
    exact += massOf([...all].filter(([sum]) => !sums.has(sum)).map(([, prob]) => prob));
  }
  expectClaimHolds("RUIN_DISCRETE", [u / 100, textOf(cents, 100), premium / 100, periods], exact, 1e-6);
});

test.each(runs)("ruin by a horizon from a round reserve, run %i", (run) => {
  const { amounts, whole, pick } = drawing(run);
  const cents = amounts(pick(1e6 / 12, 1e6 / 7), 12).map((amount) => amount + 5e5);
  const [u, count] = [1e6 * whole(0, 3), pick(1, 3, 8)];
  const income = (1.207 * count * cents.reduce((a, b) => a + b)) / cents.length;
  const sums = allSums(cents, u + income);
  // Seal's formulas, with time counted in premium.
  const chanceOf = ({ n, prob }, time) => prob * (poissonProbs((count * time) / income)[n] ?? 0);
  const survival = (time) => {
    const probs = poissonProbs((count * time) / income);
    return sums.reduce(
      (total, { n, sum, prob }) => total + (sum < time ? prob * (probs[n] ?? 0) * (1 - sum / time) : 0),
      0,
    );
  };
  const crossing = (entry) => (entry.sum > u ? chanceOf(entry, entry.sum - u) * survival(u + income - entry.sum) : 0);
  const exact = sums.reduce((total, entry) => total - chanceOf(entry, income) + crossing(entry), 1);
  expectClaimHolds("RUIN_PROB", [u / 100, textOf(cents, 100), 0.207, count, 1], exact, 1e-6);
});
