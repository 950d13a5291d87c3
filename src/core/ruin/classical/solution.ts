// The classical model (Poisson arrivals, no horizon), solved once for all reserves.
import type { Distribution } from "../../distribution/distribution";
import { convolveResolvent, shiftedKinks } from "../../volterra/convolve";
import { Resolvent } from "../../volterra/resolvent";
import { type Ladder, LadderKernel } from "./ladder";

/** The solver's tolerances: they give at least 9 digits for a formula, 8 with atoms, and 6 for data. */
const FINE_TOLERANCE = 2e-11;
const ATOM_TOLERANCE = 5e-9;
const DATA_TOLERANCE = 2e-7;
/** A law with more atoms than this is data. */
const FEW_ATOMS = 40;
const FEW_LATTICE_ATOMS = 400;
/** Atoms on a lattice with at most so many points per mean claim fall on the cells' edges, and cost nothing. */
const COARSE_LATTICE = 16;
/** The solver's masses underflow not far below this. */
const LEAST_PROBABILITY = 1e-285;

export function toleranceFor(claims: Distribution): number {
  if (claims.atomicMass === 0 || (claims.latticeStep ?? 0) * COARSE_LATTICE >= claims.mean) return FINE_TOLERANCE;
  const atoms = claims.atoms(0, claims.upperQuantile(1e-9)).values.length;
  const most = (claims.latticeStep ?? 0) * FEW_LATTICE_ATOMS >= claims.mean ? FEW_LATTICE_ATOMS : FEW_ATOMS;
  return atoms <= 2 ? FINE_TOLERANCE : atoms <= most ? ATOM_TOLERANCE : DATA_TOLERANCE;
}

/**
 * With U the resolvent of the ladder heights, the deepest fall L below the initial reserve has the law (1 − ρ)·U, so
 * ψ(u) = (1 − ρ)·U(u, ∞): the formula of Pollaczek and Khinchine.
 */
export class LadderModel<Heights extends Ladder = Ladder> {
  readonly resolvent: Resolvent;
  private readonly beyondOctave: number[] = [];

  constructor(
    readonly ladder: Heights,
    readonly tolerance: number,
  ) {
    this.resolvent = new Resolvent(ladder, tolerance);
  }

  /** ψ(u) for u ≥ 0 under a net profit, as a sum of positive terms. */
  ruinProbability(u: number): number {
    const { ladder, resolvent } = this;
    if (u === 0) return ladder.total;
    const octave = resolvent.octaveOf(u);
    const later = ladder.defect * resolvent.restOfOctave(u) + (this.beyondOctave[octave] ??= this.beyond(octave));
    return Math.min(ladder.total, ladder.defect * ladder.tail(u) + (later < LEAST_PROBABILITY ? 0 : later));
  }

  /** U(from, from + length] for from ≥ 0. Under a net profit it is (ψ(from) − ψ(from + length))/(1 − ρ). */
  massAlong(from: number, length: number): number {
    const { value, isAccurate } = this.polynomialMass(from, length);
    return isAccurate ? value : this.steppedMass(from, length);
  }

  /** The same mass from the solver's polynomials, whose error is spread over whole cells. */
  polynomialMass(from: number, length: number): { value: number; isAccurate: boolean } {
    const rest = this.resolvent.restAlong(from, length);
    const value = this.ladder.mass(from, length) + rest.value;
    return { value, isAccurate: rest.error <= 3 * this.tolerance * value || value < LEAST_PROBABILITY };
  }

  /** The same mass as what one more step brings there, which averages the polynomials' error out. */
  steppedMass(from: number, length: number): number {
    const { ladder, resolvent } = this;
    return convolveResolvent(resolvent, from + length, {
      at: (lag) => (lag > length ? ladder.mass(lag - length, length) : ladder.mass(0, lag)),
      kinks: shiftedKinks(Float64Array.from([0, ...ladder.kinks]), 0, -length),
    });
  }

  /** U[0, x], which is proportional to the probability of survival. */
  massUpTo(x: number): number {
    return 1 + this.ladder.mass(0, x) + this.resolvent.restUpTo(x);
  }

  /** P(L > t, two ladder heights or more) at the end t of an octave: ψ(t) = (U ∗ K(·, ∞))(t), less the single ones. */
  private beyond(octave: number): number {
    const tail = this.ladder.tail(this.resolvent.root(octave).kernel.width);
    return this.ladder.total * tail + this.resolvent.crossing(octave, tail);
  }
}

export class ClassicalModel extends LadderModel<LadderKernel> {
  /** The claims are valid, and the loading is above −1. */
  constructor(claims: Distribution, loading: number) {
    super(new LadderKernel(claims, loading), toleranceFor(claims));
  }
}
