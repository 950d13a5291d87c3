// A quadrature over x on one side of 0, in the variable s = ln(x/anchor). A power law at 0 or at ∞ is then an
// exponential, whose part beyond the range of a double has a closed form; and no result depends on the money unit.
import { clamp, largest, sortedUnique } from "../numeric/elementary";
import { logRatio } from "../numeric/special";
import { spreading } from "./mesh";

/** An open end is dropped once the integrand has fallen by e^this from its highest value. */
const NEGLIGIBLE_FALL = 55;
const FIRST_STEP = 0.7;

/** The integral beyond the edge `at`, which is e^logValue times the sign of the integrand there. */
export interface Remainder {
  readonly at: number;
  /** 1 toward ∞, −1 toward 0. */
  readonly direction: number;
  readonly logValue: number;
  readonly relativeError: number;
}

export class LogScale {
  /** Finite and ascending. */
  private readonly marks: number[];
  private readonly anchor: number;
  private readonly sign: number;
  private readonly least: number;
  private readonly most: number;

  /** `run` holds ascending edges of x. The anchor, around which s loses no digit of x, is the middle one. */
  constructor(run: readonly number[]) {
    this.sign = run[0] < 0 ? -1 : 1;
    const sizes = sortedUnique(run.map(Math.abs));
    [this.least, this.most] = [sizes[0], sizes.at(-1)!];
    const inner = sizes.filter((size) => size > 0 && size < Infinity);
    this.anchor = inner[inner.length >> 1] ?? 1;
    const marks = inner.length > 0 ? inner.map((size) => logRatio(size, this.anchor)) : [0];
    this.marks = marks.flatMap((s, i) => {
      const reach = ((marks[i + 1] ?? s) - s) / 2.5;
      return [
        s,
        ...spreading(s, 2 * FIRST_STEP, reach, 2),
        ...spreading(marks[i + 1], -2 * FIRST_STEP, reach, 2).reverse(),
      ];
    });
  }

  x(s: number): number {
    const size = Math.abs(s) < 700 ? this.anchor * Math.exp(s) : Math.exp(Math.log(this.anchor) + s);
    return this.sign * clamp(size, this.least, this.most);
  }

  /** Edges of s over which an integrand of the size e^logSize(s) counts, and what lies beyond them. */
  survey(logSize: (s: number) => number): { edges: number[]; remainders: Remainder[] } {
    const edges = [...this.marks];
    const remainders: Remainder[] = [];
    if (this.least > 0 && this.most < Infinity) return { edges, remainders };
    let highest = largest(edges.map(logSize).filter(Number.isFinite));
    const explore = (start: number, direction: number, farthest: number): void => {
      const end = logRatio(farthest, this.anchor);
      let [s, previous, quiet] = [start, Infinity, 0];
      for (let step = FIRST_STEP; direction * (end - s) > 0; step *= 1.4) {
        const next = direction * (end - s) > 1.5 * step ? s + direction * step : end;
        const height = logSize(next);
        // The integrand has overflowed, so what is known of it ends before here: go on in shorter steps.
        if (!(height < Infinity)) {
          if (step < 0.01) break;
          step /= 4;
          continue;
        }
        edges.push((s = next));
        highest = Math.max(highest, height);
        quiet = height < highest - NEGLIGIBLE_FALL && height <= previous ? quiet + 1 : 0;
        if (quiet === 2) return;
        previous = height;
      }
      remainders.push(remainderAt(logSize, s, direction * clamp(Math.abs(s - start) / 8, 0.1, 10)));
    };
    if (this.most === Infinity) {
      explore(this.marks.at(-1)!, 1, clamp(1e30 * this.anchor, 1e300, Number.MAX_VALUE / 2));
    }
    if (this.least === 0) explore(this.marks[0], -1, clamp(1e-30 * this.anchor, 1e-315, 1e-300));
    return { edges: sortedUnique(edges), remainders: remainders.filter(({ logValue }) => logValue > -Infinity) };
  }
}

/** Continues the integrand as an exponential. Its error is judged by how the rate of decay still drifts. */
function remainderAt(logSize: (s: number) => number, at: number, step: number): Remainder {
  const [last, second, third] = [0, 1, 2].map((back) => logSize(at - back * step));
  const direction = Math.sign(step);
  if (last === -Infinity) return { at, direction, logValue: last, relativeError: 0 };
  const rate = (second - last) / Math.abs(step);
  const drift = Math.abs(third - 2 * second + last) / (step * step);
  const noise = Math.max(1e-12, 1e-14 * Math.abs(last)) / Math.abs(step);
  // A power law that does not decay diverges.
  if (rate <= noise && drift < noise) return { at, direction, logValue: Infinity, relativeError: 0 };
  if (!(rate > noise))
    return { at, direction, logValue: Number.isNaN(last) ? Infinity : last, relativeError: Infinity };
  return {
    at,
    direction,
    logValue: last - Math.log(rate),
    relativeError: (Math.max(0, drift - noise / 10) * (Math.abs(step) + 1 / rate)) / rate,
  };
}
