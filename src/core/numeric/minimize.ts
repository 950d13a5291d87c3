export interface Minimum {
  readonly at: number;
  readonly value: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The minimum of a unimodal f inside [low, high] by golden sections, located to `tolerance` times that width. */
export function minimize(f: (x: number) => number, low: number, high: number, tolerance = 1e-10): Minimum {
  let at = low + GOLDEN * (high - low);
  let value = f(at);
  for (let width = 1; width > tolerance; width *= 1 - GOLDEN) {
    const rightward = high - at > at - low;
    const trial = at + GOLDEN * ((rightward ? high : low) - at);
    const trialValue = f(trial);
    if (trialValue < value) {
      if (rightward) low = at;
      else high = at;
      [at, value] = [trial, trialValue];
    } else if (rightward) high = trial;
    else low = trial;
  }
  return { at, value };
}
