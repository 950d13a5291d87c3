// The vector kernels, in AssemblyScript. src/core/numeric/kernels/kernels.ts says what each does, and its JavaScript twin is in
// src/core/numeric/kernels/scalar.ts. An array is the address of its doubles. All but `convolve` work on pairs, and so may touch
// one element past an odd count.
export { combine, symmetricTail } from "./columns";
export { convolve } from "./convolve";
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
