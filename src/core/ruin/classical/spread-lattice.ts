// The exact ψ of ladder heights whose density is constant between the multiples of a step. They belong to claims on that
// lattice, whose reserve needs checking only each time the premium has earned one step. With a(z) the generating
// function of the cells' masses, v(z) that of the tails at their upper ends, and w = (1 − z)·a,
//   Σ ψ((k + 1)·step)·z^k = (v + c)/(1 − a + (1 − z)·c),   c = a²·(e^(−w) − 1 + w)/w².
import { Circle, tilted } from "../../lattice/circle";
import { latticeRoot } from "../../lattice/lundberg";
import {
  type Complex,
  expm1Complex,
  mapValues,
  minus,
  modulus,
  ONE,
  over,
  plus,
  polynomialAt,
  scaleComplex,
  times,
  valueAt,
} from "../../numeric/complex";
import { spend } from "../../numeric/context";
import { largest } from "../../numeric/elementary";
import { fftSize, fromSpectrum } from "../../numeric/fft";

/** The terms that wrap around the FFT's circle are damped by e to the minus this. */
const DAMPING = 24;
const LARGEST_EXPONENT = 650;

export interface LatticeRuin {
  /** ψ(k·step) for k from 1 to the number of cells. */
  value(k: number): number;
  /** What rounding and wrapping may have added to that value, or taken from it. */
  noise(k: number): number;
}

/** The series of (e^(−w) − 1 + w)/w². */
const REMAINDER = new Float64Array(16).fill(0.5);
for (let k = 1; k < REMAINDER.length; k++) REMAINDER[k] = -REMAINDER[k - 1] / (k + 2);

function secondRemainder(w: Complex): Complex {
  const size = modulus(w);
  if (size <= 0.5) return polynomialAt(REMAINDER, w, size < 0.02 ? 8 : 16);
  return over(plus(expm1Complex(scaleComplex(w, -1)), w), times(w, w));
}

/** `tails` holds the defective tail of the ladder heights at 0, step, 2·step, …; it never rises, and starts below 1. */
export function spreadLatticeRuin(tails: Float64Array): LatticeRuin {
  const cells = tails.length - 1;
  const size = fftSize(2 * cells);
  const masses = tails.subarray(1).map((tail, j) => tails[j] - tail);
  const decay = latticeRoot(
    masses.map((_, j) => (tails[j] + tails[j + 1]) / 2 - tails[cells]),
    tails[0] - tails[cells],
    LARGEST_EXPONENT / cells,
  );
  // On the circle |z| = e^rate the terms are level, so the FFT's noise is small beside the last of them too.
  const rate = decay - DAMPING / size;
  const circle = new Circle(size, rate);
  const [a, v] = [masses, tails.subarray(1)].map((probs) => circle.transform({ first: 0, probs }));
  const [{ lessOne }, forcingSize] = [circle, v[0]];
  let spread = 0;
  spend(100 * size);
  mapValues(v, (tail, k) => {
    const mass = valueAt(a, k);
    const gap = scaleComplex(valueAt(lessOne, k), -1);
    const c = times(times(mass, mass), secondRemainder(times(gap, mass)));
    const bottom = plus(minus(ONE, mass), times(gap, c));
    const value = over(plus(tail, c), bottom);
    spread += (Math.abs(value.re) + Math.abs(value.im) + forcingSize / Math.sqrt(size)) / modulus(bottom);
    return value;
  });
  const terms = fromSpectrum(v, size, cells);
  const rounding = (16 * Number.EPSILON * spread) / size;
  const wrapped = 4 * Math.exp(-DAMPING) * largest(tilted(terms, DAMPING / size));
  return {
    value: (k) => terms[k - 1] * Math.exp(-rate * (k - 1)),
    noise: (k) => rounding * Math.exp(-rate * (k - 1)) + wrapped * Math.exp(-decay * (k - 1)),
  };
}
