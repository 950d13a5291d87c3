// Ruin when the reserve earns interest. The probability of survival is proportional to 1 + V[0, u], where the measure V
// solves (1 + force·x/c)·V = K + K ∗ V with the classical ladder heights K (Sundt and Teugels). Time is in mean waits.
import { checkFinite, checkNonNegative } from "../../checks";
import type { Distribution } from "../../distribution/distribution";
import { memoized, once } from "../../numeric/cache";
import { reportError } from "../../numeric/context";
import { sumOver } from "../../numeric/elementary";
import { gaussLegendre } from "../../numeric/gauss";
import { findRoot } from "../../numeric/roots";
import { octaveAt, octaveEnd, type OctaveTerm, sumOfOctaves } from "../../volterra/octaves";
import { Resolvent } from "../../volterra/resolvent";
import { LadderKernel } from "../classical/ladder";
import { classicalRuinCurve } from "../classical/probability";
import { toleranceFor } from "../classical/solution";
import type { RuinCurve } from "../model";
import { checkPremium, fundamentalRoot } from "./discounted";
import { DampedHeights } from "./heights";

const TARGET = 1e-6;
/** From a reserve whose chance of survival is about e to the minus this, ruin is as good as done. */
const HOPELESS = 60;
/** The solver's masses underflow not far below this. */
const LEAST_MASS = 1e-285;

/**
 * Under a negative loading the reserve drifts down until its interest makes up for that, and V grows like e^(∫ρ) up to
 * there. This is the loading, interest included, at the reserve from which it still grows by e^HOPELESS.
 */
function hopelessLoading(claims: Distribution, loading: number, force: number): number {
  const { nodes, weights } = gaussLegendre(4);
  const rootAt = (level: number): number => fundamentalRoot(claims, level, 0, 1e-3) * claims.mean;
  if (loading >= 0 || (-loading * rootAt(loading)) / force < HOPELESS) return loading;
  const excess = (level: number): number =>
    (-level * sumOver(nodes.length, (i) => weights[i] * rootAt(level * nodes[i]))) / force - HOPELESS;
  return excess(loading) > 0 ? findRoot(excess, loading, 0, 0.02) : loading;
}

class InterestModel {
  private readonly ladder: LadderKernel;
  /** K/(1 + growth·x): the first term of V, which has all its steps. */
  private readonly source: DampedHeights;
  private readonly resolvent: Resolvent;
  private readonly growth: number;
  private readonly tolerance: number;
  /** The mass of the rest of V from the start of an octave on. */
  private readonly restFrom = memoized((octave) =>
    sumOfOctaves(this.ladder.unit, octave, (i) => this.termOf(i), TARGET / 1000),
  );

  constructor(claims: Distribution, loading: number, force: number) {
    this.ladder = new LadderKernel(claims, loading);
    const growth = (this.growth = force / (1 + loading) / claims.mean);
    this.source = new DampedHeights(this.ladder, 0, 0, (x) => 1 / (1 + growth * x));
    this.tolerance = Math.max(toleranceFor(claims), TARGET / 1000);
    this.resolvent = new Resolvent(this.ladder, this.tolerance, { source: this.source, growth });
  }

  private restOf(octave: number): number {
    const from = octaveEnd(this.ladder.unit, octave - 1);
    this.resolvent.octaveOf(from);
    const mass = this.resolvent.restOfOctave(from);
    return mass < LEAST_MASS ? 0 : mass;
  }

  private termOf(octave: number): OctaveTerm {
    const [value, to] = [this.restOf(octave), octaveEnd(this.ladder.unit, octave)];
    const isInTail = to > this.ladder.settled;
    const ratio = octave > 0 ? value / this.restOf(octave - 1) : 1;
    return { value, ratio, isInTail, isSteady: isInTail && this.growth * to > 100 };
  }

  /** 1 + V[0, ∞), the inverse of the probability of survival from 0. */
  get whole(): number {
    return 1 + this.source.total + this.restFrom(0);
  }

  ruinProbability(u: number): number {
    const octave = octaveAt(this.ladder.unit, u);
    const later = this.restFrom(octave + 1);
    const rest = this.resolvent.restOfOctave(u) + later;
    return Math.min(1, (this.source.tail(u) + (rest < LEAST_MASS ? 0 : rest)) / this.whole);
  }
}

/** u ↦ ψ(u). The claims are valid, and `arrivals` is their rate. */
export function interestRuinCurve(claims: Distribution, loading: number, force: number, arrivals: number): RuinCurve {
  checkPremium(loading);
  const perClaim = checkNonNegative("force", force) / arrivals;
  if (perClaim === 0) return classicalRuinCurve(claims, loading);
  const least = once(() => hopelessLoading(claims, loading, perClaim));
  const model = once(() => new InterestModel(claims, least(), perClaim));
  return (u) => {
    // Taking the hopeless reserve for 0 keeps V within the range of a double.
    const origin = ((least() - loading) * claims.mean) / perClaim;
    if (origin > 0) reportError(1 / model().whole, TARGET);
    return checkFinite("u", u) < origin ? 1 : model().ruinProbability(u - origin);
  };
}
