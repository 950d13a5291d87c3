/** Distinct calls that may wait or run at one time. */
export const MAX_QUEUED_CALLS = 100_000;

/** What the arguments of those calls may hold together. A range that many of them share counts once. */
export const MAX_QUEUED_BYTES = 2 ** 30;

/** Simulations that take turns at one time; each keeps its tables in the workers. Later ones wait for a place. */
export const MAX_RUNNING_SIMULATIONS = 256;

/** What finished results may hold. */
export const RESULT_CACHE_BYTES = 64 * 2 ** 20;

/** Workers by default, however many cores there are: each has its own cache of intermediate results. */
export const MAX_DEFAULT_WORKERS = 8;

/** A worker that has not answered for this long is taken to hang. */
export const TASK_TIME_LIMIT_MS = 120_000;
