// A step function with very many steps, in one array that the vector kernels read as it is. A guide over even cells
// spares the search.
//
// Four numbers come first: the cells in a unit, the cell of 0, the last cell, and where the pairs start. The guide has a
// word for each cell, which counts the edges in earlier cells. Each pair is an edge and the value just below it.
/** More cells spare searches, until the guide itself falls out of the cache. */
const cellsFor = (values: number): number => Math.max(2 * values, Math.min(4 * values, 2 ** 17));
const MOST_CELLS = 2 ** 21;
const HEAD = 4;

function cellOf(table: Float64Array, x: number): number {
  return (Math.min(table[2], Math.max(0, x * table[0] + table[1])) + 2 ** 52 - 2 ** 52) | 0;
}

/** The value at x is values[k], where k of the ascending `edges` are at most x. Most x lie between `from` and `to`. */
export function stepTable(values: Float64Array, edges: Float64Array, from: number, to: number): Float64Array {
  const cells = Math.min(MOST_CELLS, cellsFor(values.length));
  const first = HEAD + 2 * Math.ceil((cells + 2) / 4);
  const table = new Float64Array(first + 2 * values.length + 2).fill(Infinity, first);
  const perUnit = cells / (to - from);
  table.set([perUnit, -from * perUnit, cells, first]);
  const guide = guideOf(table);
  for (let k = 0; k < values.length; k++) table[first + 2 * k + 1] = values[k];
  for (let k = 0; k < edges.length; k++) guide[cellOf(table, (table[first + 2 * k] = edges[k])) + 1]++;
  for (let cell = 1; cell < cells + 2; cell++) guide[cell] += guide[cell - 1];
  return table;
}

export const guideOf = (table: Float64Array): Int32Array =>
  new Int32Array(table.buffer, table.byteOffset + 8 * HEAD, table[2] + 2);

export function stepAt(table: Float64Array, guide: Int32Array, x: number): number {
  const cell = cellOf(table, x);
  const first = table[3] | 0;
  let low = guide[cell];
  for (let high = guide[cell + 1]; high - low > 2;) {
    const middle = (low + high) >> 1;
    if (table[first + 2 * middle] <= x) low = middle + 1;
    else high = middle;
  }
  const at = first + 2 * low;
  return table[at + 2 * (Number(table[at] <= x) + Number(table[at + 2] <= x)) + 1];
}
