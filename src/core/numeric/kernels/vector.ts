// The kernels on WebAssembly's vector instructions: a thin wrapper that passes arrays by their address.
import { KERNEL_BYTES } from "../../../generated/kernels";
import type { Kernels, LadderSums, Leave, Moments } from "./kernels";

type Exports<Name extends string> = { readonly memory: WebAssembly.Memory } & Readonly<
  Record<Name | "heapBase", (...args: number[]) => number>
>;

let compiled: WebAssembly.Module | undefined;

/** The functions of assembly/, with a memory of their own. */
export function instantiate<Name extends string>(): Exports<Name> {
  return new WebAssembly.Instance((compiled ??= new WebAssembly.Module(KERNEL_BYTES))).exports as Exports<Name>;
}

export function growMemory(memory: WebAssembly.Memory, bytes: number): void {
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
}

const PAGE_BYTES = 2 ** 16;
const LINE_BYTES = 64;

/** The start of a cache line that leaves room for the spare element which the kernels may touch. */
const lineAfter = (address: number): number => LINE_BYTES * Math.ceil((address + 8) / LINE_BYTES);

const lengthOf = (content: Float64Array | number): number => (typeof content === "number" ? content : content.length);

export class VectorKernels implements Kernels {
  private readonly wasm = instantiate<Exclude<keyof Kernels, "reserve" | "layouts">>();
  private readonly resultAddress = lineAfter(this.wasm.heapBase());
  private memory = new Float64Array(this.wasm.memory.buffer);
  layouts = 0;

  reserve(...contents: (Float64Array | number)[]): Float64Array[] {
    this.layouts++;
    let end = this.resultAddress + LINE_BYTES;
    const addresses = contents.map((content) => {
      const address = end;
      end = lineAfter(address + 8 * lengthOf(content));
      return address;
    });
    if (end > this.memory.byteLength) {
      growMemory(this.wasm.memory, end);
      this.memory = new Float64Array(this.wasm.memory.buffer);
    }
    // One call clears all the room, since a call takes longer than a short array does.
    const firstRoom = contents.findIndex((content) => typeof content === "number");
    if (firstRoom >= 0) this.memory.fill(0, addresses[firstRoom] / 8, end / 8);
    const { buffer } = this.memory;
    return contents.map((content, i) => {
      const array = new Float64Array(buffer, addresses[i], lengthOf(content));
      if (typeof content !== "number") array.set(content);
      return array;
    });
  }

  seed(seed: number, stream: number): void {
    this.wasm.seed(seed, Math.floor(seed / 2 ** 32), stream);
  }

  uniforms(into: Float64Array, count: number): void {
    this.wasm.uniforms(into.byteOffset, count);
  }

  lookUp(table: Float64Array, points: Float64Array, into: Float64Array, count: number): void {
    this.wasm.lookUp(table.byteOffset, points.byteOffset, into.byteOffset, count);
  }

  ladderSums(table: Float64Array, leave: Leave, counts: Float64Array, into: LadderSums, replications: number): void {
    this.wasm.ladderSums(table.byteOffset, leave, counts.byteOffset, ...addressesOf(into), replications);
  }

  score(logTail: Float64Array, u: number, ladders: LadderSums, into: Float64Array, count: number): void {
    this.wasm.score(logTail.byteOffset, u, ...addressesOf(ladders), into.byteOffset, count);
  }

  normals(table: Float64Array, into: Float64Array, count: number): void {
    this.wasm.normals(table.byteOffset, into.byteOffset, count);
  }

  lookUpEven(table: Float64Array, values: Float64Array, misses: Float64Array, count: number): number {
    return this.wasm.lookUpEven(table.byteOffset, values.byteOffset, misses.byteOffset, count);
  }

  lookUpSteps(table: Float64Array, values: Float64Array, count: number): void {
    this.wasm.lookUpSteps(table.byteOffset, values.byteOffset, count);
  }

  panelSums(
    places: Float64Array,
    weights: Float64Array,
    sums: Float64Array,
    misses: Float64Array,
    count: number,
  ): number {
    return this.wasm.panelSums(places.byteOffset, weights.byteOffset, sums.byteOffset, misses.byteOffset, count);
  }

  combine(weights: Float64Array, first: Float64Array, stride: number, into: Float64Array, count: number): void {
    this.wasm.combine(weights.byteOffset, weights.length, first.byteOffset, 8 * stride, into.byteOffset, count);
  }

  symmetricTail(table: Float64Array, values: Float64Array, count: number): void {
    this.wasm.symmetricTail(table.byteOffset, values.byteOffset, count);
  }

  countAbove(values: Float64Array, count: number, level: number): number {
    return this.wasm.countAbove(values.byteOffset, count, level);
  }

  moments(values: Float64Array, count: number): Moments {
    this.wasm.moments(values.byteOffset, count, this.resultAddress);
    const at = this.resultAddress / 8;
    return [this.memory[at], this.memory[at + 1], this.memory[at + 2]];
  }

  convolve(reversed: Float64Array, values: Float64Array, sums: Float64Array, from: number): void {
    const factors = [reversed.byteOffset, reversed.length, values.byteOffset, values.length];
    this.wasm.convolve(...factors, sums.byteOffset, from, from + sums.length);
  }

  panjer(
    plain: Float64Array,
    sized: Float64Array,
    fromPlain: number,
    fromProb: number,
    probs: Float64Array,
    others: Float64Array,
  ): void {
    this.wasm.panjer(
      plain.byteOffset,
      sized.byteOffset,
      plain.length,
      fromPlain,
      fromProb,
      probs.byteOffset,
      others.byteOffset,
      probs.length,
    );
  }
}

function addressesOf({ sums, caps, weights }: LadderSums): number[] {
  return [sums.byteOffset, caps.byteOffset, weights.byteOffset];
}
