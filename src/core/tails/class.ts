import type { Distribution } from "../distribution/distribution";

export interface TailClass {
  readonly class: "bounded" | "light" | "heavy";
  readonly longTailed: boolean;
  readonly subexponential: boolean;
  readonly regularlyVarying: boolean;
  /** Moments are finite below this order; Infinity if all are. */
  readonly tailIndex: number;
  /** E e^(tX) is finite below this t; Infinity if it always is. */
  readonly mgfBound: number;
}

/** The kind of the upper tail, from the law's structure and not from any of its values. */
export function tailClass({ tail }: Distribution): TailClass {
  const { subexponential, regularlyVarying, index, mgfBound } = tail;
  return {
    class: tail.class,
    longTailed: subexponential,
    subexponential,
    regularlyVarying,
    tailIndex: index,
    mgfBound,
  };
}
