/** `npm run test:long` adds the slowest tests, for which CI has no time. */
export const IS_LONG_RUN = process.env.npm_lifecycle_event === "test:long";

export const longTest = IS_LONG_RUN ? test : test.skip;
