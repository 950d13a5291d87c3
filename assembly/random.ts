// Four generators xoshiro128** side by side. Lane k of a stream is `new Random(seed, 4 * stream + k)` of the core.
const STATE = memory.data(64, 16);

function foldDown(words: v128, bits: i32): v128 {
  return v128.xor(words, i32x4.shr_u(words, bits));
}

function scramble(words: v128): v128 {
  words = i32x4.mul(foldDown(words, 16), i32x4.splat(0x85ebca6b));
  return foldDown(i32x4.mul(foldDown(words, 13), i32x4.splat(0xc2b2ae35)), 16);
}

export function seed(low: i32, high: i32, stream: f64): void {
  const first = 4 * <u64>stream;
  v128.store(STATE, i32x4.splat(low));
  v128.store(STATE, i32x4.splat(high), 16);
  v128.store(STATE, i32x4.add(i32x4.splat(<i32>first), i32x4(0, 1, 2, 3)), 32);
  v128.store(STATE, i32x4.splat(<i32>(first >> 32)), 48);
  for (let i = 0; i < 12; i++) {
    const word = STATE + 16 * (i & 3);
    const mixed = i32x4.add(v128.load(word), v128.load(STATE + 16 * ((i + 3) & 3)));
    v128.store(word, scramble(i32x4.add(mixed, i32x4.splat(0x9e3779b9))));
  }
}

/** Vector constants. Read from memory they stay in registers, where V8 would build a literal anew in each round. */
const CONSTANTS = memory.data<u64>([0x4130000000000000, 0x3f30000000000000, 0xffffffff, 0x3f2fffffffffffff]);

export function uniforms(into: usize, count: i32): void {
  let s0 = v128.load(STATE);
  let s1 = v128.load(STATE, 16);
  let s2 = v128.load(STATE, 32);
  let s3 = v128.load(STATE, 48);
  // A word in the low bits of 2^20 counts in steps of 2^−32, and one in those of 2^−12 in steps of 2^−64.
  const coarse = v128.load64_splat(CONSTANTS);
  const fine = v128.load64_splat(CONSTANTS, 8);
  const lowWord = v128.load64_splat(CONSTANTS, 16);
  const fineLessHalfStep = v128.load64_splat(CONSTANTS, 24);
  for (const end = into + 8 * count; into < end; into += 16) {
    const fivefold = i32x4.add(s1, i32x4.shl(s1, 2));
    const rotated = v128.or(i32x4.shl(fivefold, 7), i32x4.shr_u(fivefold, 25));
    const words = i32x4.add(rotated, i32x4.shl(rotated, 3));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = v128.or(i32x4.shl(s3, 11), i32x4.shr_u(s3, 21));
    const high = f64x2.sub(v128.or(i64x2.shr_u(words, 32), coarse), coarse);
    const low = f64x2.sub(v128.or(v128.and(words, lowWord), fine), fineLessHalfStep);
    v128.store(into, f64x2.add(high, low));
  }
  v128.store(STATE, s0);
  v128.store(STATE, s1, 16);
  v128.store(STATE, s2, 32);
  v128.store(STATE, s3, 48);
}
