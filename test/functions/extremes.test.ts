import fc from "fast-check";
import metadata from "../../src/generated/functions.json";
import { callToEnd } from "../../src/engine/dispatch";
import { findFunction } from "../../src/engine/lookup";
import { extremeArguments, flawOf } from "../support/extreme-calls";
import { IS_LONG_RUN } from "../support/long";

const { FUZZ_SEED = 1, FUZZ_RUNS = IS_LONG_RUN ? 16 : 5, FUZZ_LOOKS = 200 } = process.env;

/** A call looks at its signal once in a millisecond's work. This one stops the few that would run to the limit on work. */
function impatient() {
  let looks = 0;
  return {
    get aborted() {
      return ++looks > Number(FUZZ_LOOKS);
    },
  };
}

test.each(metadata.functions.map(({ name }, index) => [name, index]))(
  "%s answers extreme and wrong arguments with finite cells or a usable message",
  (name, index) => {
    const property = fc.property(extremeArguments(findFunction(name)), (args) => {
      const result = callToEnd(name, args, impatient());
      const isStopped = result.message?.endsWith("The call was stopped.");
      expect(isStopped ? undefined : flawOf(result, args)).toBeUndefined();
    });
    fc.assert(property, { seed: 1000 * Number(FUZZ_SEED) + index, numRuns: Number(FUZZ_RUNS), endOnFailure: true });
  },
);
