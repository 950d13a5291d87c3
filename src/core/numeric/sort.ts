// Sorting in linear time: the leading bits of a double rise with it, so they spread the values over about as many
// buckets as there are values. On simulated claims this is several times as fast as the built-in sort.
const FEWEST_BUCKETED = 48;
/** The word of a double that holds its sign, its exponent and 20 bits of its mantissa. */
const HIGH_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

const keyOf = (word: number): number => (word < 0 ? word ^ 0x7fffffff : word);

function sortByInsertion(values: Float64Array): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/** The values in ascending order, in a new array. None may be NaN. */
export function ascending(values: Float64Array): Float64Array {
  const size = values.length;
  let rising = 1;
  while (rising < size && values[rising - 1] <= values[rising]) rising++;
  if (rising >= size) return values.slice();
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * size);
  let least = 0x7fffffff;
  let most = -0x80000000;
  for (let i = 0; i < size; i++) {
    const key = keyOf(words[2 * i + HIGH_WORD]);
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (size < FEWEST_BUCKETED || least === most) return values.slice().sort();
  const shift = Math.max(0, Math.ceil(Math.log2((most - least + 1) / size)));
  const starts = new Int32Array(((most - least) >>> shift) + 2);
  for (let i = 0; i < size; i++) starts[(keyOf(words[2 * i + HIGH_WORD]) - least) >>> shift]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const sorted = new Float64Array(size);
  for (let i = size - 1; i >= 0; i--) sorted[--starts[(keyOf(words[2 * i + HIGH_WORD]) - least) >>> shift]] = values[i];
  for (let bucket = 1; bucket < starts.length; bucket++) {
    const from = starts[bucket - 1];
    if (starts[bucket] - from >= FEWEST_BUCKETED) sorted.set(ascending(sorted.subarray(from, starts[bucket])), from);
  }
  sortByInsertion(sorted);
  return sorted;
}
