// A step function with very many steps, in one array that the vector kernels read as it is. A guide over even cells
// spares the search.
//
// It starts with the cells in a unit, the cell of 0 and the last cell. After the guide come pairs of an edge and the value
// just below it. The guide has a word for each cell: the place, in pairs, of the first edge that is in no earlier cell.

/** More cells spare searches, until the guide itself falls out of the cache. */
const cellsFor = (values: number): number => Math.max(2 * values, Math.min(4 * values, 2 ** 17), 1024);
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
  table.set([perUnit, -from * perUnit, cells]);
  const guide = guideOf(table);
  guide[0] = first / 2;
  for (let k = 0; k < values.length; k++) table[first + 2 * k + 1] = values[k];
  for (let k = 0; k < edges.length; k++) guide[cellOf(table, (table[first + 2 * k] = edges[k])) + 1]++;
  for (let cell = 1; cell < cells + 2; cell++) guide[cell] += guide[cell - 1];
  return table;
}

export const guideOf = (table: Float64Array): Int32Array =>
  new Int32Array(table.buffer, table.byteOffset + 8 * HEAD, table[2] + 2);

export function stepAt(table: Float64Array, guide: Int32Array, x: number): number {
  const cell = cellOf(table, x);
  let low = guide[cell];
  for (let high = guide[cell + 1]; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (table[2 * middle] <= x) low = middle + 1;
    else high = middle;
  }
  return table[2 * (low + Number(table[2 * low] <= x)) + 1];
}
