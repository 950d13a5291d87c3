// What the ripples of its claims leave in a total, where a grid is too coarse to show them.
import type { Distribution } from "../../distribution/distribution";
import { bulkOf, densityShare, hiddenWidth, ripplesOf } from "../../lattice/ripples";
import { perObject } from "../../numeric/cache";
import { sum } from "../../numeric/elementary";
import { minimizeOverScale } from "../../numeric/minimize";
import type { Layout } from "./layout";
import { cgfFromLeaves, leavesOf, type Part } from "./parts";
import type { Plan } from "./plan";

/** Of the ripples of all leaves, once so many `pairs` are listed. That of the total's own lattice is left out. */
export function hiddenWidthOfTotal(part: Part, layout: Layout, cutoff: number, pairs: number, plan?: Plan): number {
  const own = (1.5 * Math.PI) / (layout.step ?? 0);
  const tilt = plan?.tilt ?? 0;
  const widths = leavesOf(part)
    .slice(0, 6)
    .map((leaf) => {
      // A strong tilt leaves the weight on a few amounts.
      const isStrong = leaf.max < Infinity && Math.abs(tilt) * (leaf.max - leaf.min) > 2;
      const ripples = ripplesOf(leaf, isStrong ? tilt : 0).filter(({ frequency }) => frequency < own);
      // What is not listed has more claims than the pairs suffice for.
      const listed = Math.max(1, Math.floor(Math.log(pairs) / Math.log(Math.max(2, atomCountOf(leaf)))));
      const idle = leaf.mass(0);
      return hiddenWidth(ripples, cutoff, ({ frequency, modulus }) => {
        const shareOf = (law: Distribution): number =>
          Math.min(1, (law === leaf ? modulus : law.atomicMass) + densityShare(law, frequency, law === leaf));
        const amplitudeWith = (logShareOf: (law: Distribution) => number): number =>
          Math.exp(
            plan
              ? plan.capped.cgf(tilt, logShareOf) - plan.capped.cgf(tilt)
              : cgfFromLeaves(part, (law) => () => logShareOf(law))(0),
          );
        const unlisted = (Math.max(0, shareOf(leaf) - idle) / (1 - idle)) ** listed;
        return Math.min(
          amplitudeWith((law) => Math.log(shareOf(law))),
          unlisted * amplitudeWith((law) => (law === leaf ? 0 : Math.log(shareOf(law)))),
        );
      });
    });
  return sum(widths);
}

/** How many atoms a leaf has besides one at 0. */
export const atomCountOf = perObject((law: Distribution) =>
  law.atomicMass === 1 && law.max === Infinity ? Infinity : law.atoms().values.length - Number(law.mass(0) > 0),
);

const bulkCgfOf = perObject((law: Distribution) => bulkOf(law).cgf);

/** Chernoff's bound on a total above x whose claims are all within their bulk. A claim beyond it smooths the sum. */
export function logRippled(part: Part, x: number): number {
  const cgf = cgfFromLeaves(part, bulkCgfOf);
  return x > 0 ? Math.min(0, minimizeOverScale((tilt) => cgf(tilt) - tilt * x, 10 / x, 0.1 / x, 1e3 / x).value) : 0;
}
