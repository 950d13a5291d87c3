// The vector kernels, in AssemblyScript. src/core/numeric/kernels/kernels.ts says what each does, and scalar.ts beside it
// has their JavaScript twins. An array is the address of its doubles. All but `convolve` and `panjer` work on pairs, and
// so may touch one element past an odd count.
export { combine, symmetricTail } from "./columns";
export { convolve, panjer } from "./convolve";
export { lookUpEven, normals } from "./cubics";
export { conjugateAll, fourier, unpair } from "./fourier";
export { ladderSums } from "./ladder";
export { lookUp } from "./look-up";
export { panelSums } from "./panels";
export { seed, uniforms } from "./random";
export { lookUpSteps } from "./steps";
export { countAbove, moments, score } from "./score";

/** The first address that the caller may use. */
export function heapBase(): usize {
  return __heap_base;
}
