import { drawSample } from "../../../src/core/distribution/measures";
import { buildLaw } from "../../../src/core/laws/build";
import { parseDistribution } from "../../../src/core/laws/parse";
import { expectClose } from "../distribution/battery";

export const LOSSES = [1.2, 1.9, 2.4, 2.9, 3.1, 3.8, 4.8, 5.5, 7.5, 9.1, 12.6, 31.4];
/** Laws that are fitted both claim by claim and in bands. */
export const LAWS = [
  "exp(0.01)",
  "gamma(2, 0.01)",
  "erlang(3, 1)",
  "lognormal(8, 2)",
  "weibull(0.4, 100)",
  "lomax(1.5, 10)",
  "burr(1.5, 2, 10)",
  "invgauss(2, 5)",
  "invgamma(2, 5)",
  "trgamma(2, 1.5, 10)",
  "gev(0.3, 2, 10)",
  "beta(0.8, 3)",
  "normal(-5, 3)",
  "negbin(2, 0.1)",
];
export const parametersOf = (law) => [...law.text.matchAll(/=([^,)]+)/g)].map((found) => Number(found[1]));
export const familyOf = (law) => law.text.split("(")[0];
export const simulated = (text, n, seed = 1) => Array.from(drawSample(parseDistribution(text), n, seed));
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The likelihood from its definition, one claim at a time. Each term of `reporting` is one value or a list. */
export function plainLoglik(law, data, { threshold = -Infinity, limit = Infinity, weights = 1 } = {}) {
  return total(
    data.map((x, i) => {
      const [t, most, weight] = [threshold, limit, weights].map((term) => (Array.isArray(term) ? term[i] : term));
      const chance = x >= most ? law.sf(most) + law.mass(most) : law.mass(x) || law.density(x);
      return weight * Math.log(chance / law.sf(t));
    }),
  );
}

export function expectParameters(fit, wanted, tolerance) {
  wanted.forEach((value, i) => expectClose(`parameter ${i} of ${fit.text}`, parametersOf(fit)[i], value, tolerance));
}

/** Fails if a small step in one of the `free` parameters raises `loglik`. */
export function expectPeak(fit, loglik, free = parametersOf(fit).keys()) {
  const [parameters, best] = [parametersOf(fit), loglik(fit)];
  for (const moved of free) {
    for (const side of [-1, 1]) {
      const nudge = (p) => (Number.isInteger(p) ? p + side : p * (1 + side * 1e-5));
      const values = parameters.map((p, i) => ({ value: i === moved ? nudge(p) : p }));
      expect(loglik(buildLaw(familyOf(fit), values))).toBeLessThan(best + 1e-10);
    }
  }
}
