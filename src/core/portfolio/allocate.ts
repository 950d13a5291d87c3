// The natural allocation of a distortion premium: risk i bears ∫ E(Xᵢ given S = s) d(−g(P(S > s))).
import { Sum } from "../aggregate/sum";
import type { Distribution } from "../distribution/distribution";
import { attempt, InfiniteResult, NotDefined, RuinkitError } from "../errors";
import { answer, estimateOf, report, roughly } from "../numeric/context";
import { sum } from "../numeric/elementary";
import { type Estimate, isWithin } from "../numeric/estimate";
import { type Distortion, distortionPremium, logDistortion } from "../premium/distortion";
import type { Shares } from "./bands";
import { type FarEnd, type SharedTotal, smoothShares, tailShares } from "./law-shares";
import { outerParts } from "./outer-parts";
import { checkRisks } from "./risks";
import { USUAL_LEVEL } from "./shared-grids";

export interface DistortionOptions {
  readonly kind: Distortion;
  readonly parameter: number;
}

/** What is infinite is Infinity. */
export interface AllocatedRisk {
  readonly mean: number;
  /** The premium of the risk alone. */
  readonly standalone: number;
  /** Its share in the premium of the total. */
  readonly allocated: number;
}

export interface PortfolioAllocation {
  readonly risks: readonly AllocatedRisk[];
  /** Both its `standalone` and its `allocated` are the premium of the total. */
  readonly total: AllocatedRisk;
}

const TOLERANCE = 1e-5;
/** With less of a share than this in doubt from the grids, finer ones would not help. */
const QUIET = 1e-7;
/** The relative error of a total's premium that met its target. */
const PREMIUM_ERROR = 1e-6;

function premiumOf(risk: Distribution, { kind, parameter }: DistortionOptions): number {
  const premium = attempt(() => distortionPremium(risk, kind)(parameter));
  if (premium instanceof InfiniteResult) return Infinity;
  if (premium instanceof RuinkitError) throw premium;
  return premium;
}

/** E X for a risk that is never negative, and else about E|X|. */
const scaleOf = (risk: Distribution): number =>
  risk.min >= 0 ? risk.mean : roughly(() => risk.stopLoss(0) + risk.shortfall(0));

/** A share near 0 of a risk with gains and losses is measured against their size. */
const isSettled = ({ error }: Estimate, risk: Distribution): boolean =>
  error === 0 || (risk.min < 0 && error <= TOLERANCE * scaleOf(risk));

/** The shares of the risks at the places `followed`, each of which stands for so many `copies`. */
function sharesOf(
  risks: readonly Distribution[],
  total: Sum,
  followed: number[],
  copies: number[],
  options: DistortionOptions,
  premium?: Estimate,
): Estimate[] {
  const { kind, parameter } = options;
  const scales = followed.map((i) => scaleOf(risks[i]));
  const shared = { total, parts: outerParts(risks, total, followed, kind !== "tvar"), scales, copies };
  const [signed, logG] = [followed.map((i) => risks[i].min < 0), logDistortion(kind, parameter)];
  if (kind === "tvar") return balanced(tailShares(shared, parameter), shared, signed, premium);
  // Each try is more exact beside the kinks. In the last, totals are solved by themselves there.
  for (const level of [USUAL_LEVEL, USUAL_LEVEL + 1]) {
    const found = smoothShares(shared, logG, premium !== undefined, level);
    const shares = balanced(found, shared, signed, premium);
    const isQuiet = found.noise.every((noise, i) => noise <= QUIET * Math.abs(found.values[i]));
    if (isQuiet || shares.every((share, i) => isWithin(share, TOLERANCE) || isSettled(share, risks[followed[i]])))
      return shares;
  }
  return balanced(smoothShares(shared, logG, premium !== undefined), shared, signed, premium);
}

/** Makes the shares add up to the `premium`. `signed` tells the risks that can be negative. */
function balanced(
  { values, errors, far }: Shares & { far?: FarEnd },
  { scales, copies }: SharedTotal,
  signed: readonly boolean[],
  premium?: Estimate,
): Estimate[] {
  if (!premium) return values.map((value, i) => ({ value, error: errors[i] }));
  // The premium comes by another route. What the shares miss of it lies in the far tail, or else is their error.
  const overAll = (terms: readonly number[]): number => sum(terms.map((term, i) => copies[i] * term));
  const rest = premium.value - overAll(values);
  const sizes = values.map((value, i) => Math.max(Math.abs(value), signed[i] ? scales[i] : 0));
  const doubt = overAll(errors) + premium.error + PREMIUM_ERROR * Math.abs(premium.value);
  return values.map((value, i) => {
    if (far && Math.abs(rest) > doubt) {
      const unexplained = Math.abs(rest) > 1000 * Math.abs(far.premium) ? Math.abs(rest) : 0;
      return {
        value: value + far.parts[i] * rest,
        error: errors[i] + far.drifts[i] * Math.abs(rest) + Math.abs(far.parts[i]) * (doubt + unexplained),
      };
    }
    const part = (rest * sizes[i]) / overAll(sizes) || 0;
    return {
      value: value + part,
      error: errors[i] + Math.abs(part) + (far ? Math.abs(far.parts[i]) * Math.min(doubt, Math.abs(far.premium)) : 0),
    };
  });
}

/** Shares the distortion premium of a total among its independent risks. */
export function allocateDistortion(
  options: DistortionOptions & { readonly risks: readonly Distribution[] },
): PortfolioAllocation {
  const { risks, kind, parameter } = options;
  checkRisks(risks);
  logDistortion(kind, parameter);
  const texts = risks.map(({ text }) => text);
  const firsts = texts.map((text) => texts.indexOf(text));
  const distinct = [...new Set(firsts)];
  const copiesOf = (i: number): number => firsts.filter((first) => first === i).length;
  const alone = new Map(distinct.map((i) => [i, answer(() => premiumOf(risks[i], options))]));
  const total = risks.length === 1 ? risks[0] : new Sum(risks);
  const premium = [...alone.values()].includes(Infinity) ? undefined : estimateOf(() => premiumOf(total, options));

  const isPlain = (i: number): boolean =>
    alone.get(i) === Infinity || risks[i].min === risks[i].max || (kind === "tvar" && parameter === 0);
  const shares = new Map<number, Estimate>(
    distinct.filter(isPlain).map((i) => [i, { value: alone.get(i)!, error: 0 }]),
  );
  const open = distinct.filter((i) => !isPlain(i));
  const known = (): number => sum([...shares].map(([i, { value }]) => copiesOf(i) * value));
  const isLast = (places: number[]): boolean => premium !== undefined && places.length === 1;
  const followed = isLast(open) ? [] : open.filter((i) => Number.isFinite(risks[i].mean));
  const others = open.filter((i) => !followed.includes(i));
  if (others.length > 0 && !isLast(others)) {
    throw new NotDefined(
      "A discount gives a risk with an infinite mean a finite premium, but only one such risk can be given its share. Cap the others with a layer.",
    );
  }
  if (followed.length > 0) {
    const left = others.length === 0 && premium ? { ...premium, value: premium.value - known() } : undefined;
    sharesOf(risks, total as Sum, followed, followed.map(copiesOf), options, left).forEach((share, k) =>
      shares.set(followed[k], share),
    );
  }
  for (const i of others) {
    const error = premium!.error + sum([...shares].map(([j, share]) => copiesOf(j) * share.error));
    shares.set(i, { value: (premium!.value - known()) / copiesOf(i), error: error / copiesOf(i) });
  }

  const shown = (i: number): number => {
    const share = shares.get(i)!;
    return isSettled(share, risks[i]) ? share.value : answer(() => report(share, TOLERANCE));
  };
  const rows = firsts.map((i) => ({
    mean: answer(() => risks[i].mean),
    standalone: alone.get(i)!,
    allocated: shown(i),
  }));
  const whole = premium ? answer(() => report(premium, TOLERANCE)) : Infinity;
  return { risks: rows, total: { mean: answer(() => total.mean), standalone: whole, allocated: whole } };
}
