const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const scramble = (word: number, before: number, bits: number, after: number): number =>
  Math.imul(rotate(Math.imul(word, before), bits), after);

const [C1, C2, C3, C4] = [0x239b961b, 0xab0e9789, 0x38b34ae5, 0xa1e38b93];

/**
 * 128 bits that stand for the words, by the rounds of Appleby's MurmurHash3 (x86, 128 bits). Its last mixing step is
 * one-to-one, so it would tell no more inputs apart and is left out.
 */
export function digest(words: Uint32Array): string {
  let [a, b, c, d] = [0, 0, 0, 0];
  const { length } = words;
  const at = (i: number): number => (i < length ? words[i] : 0);
  for (let i = 0; i < length; i += 4) {
    a = (Math.imul(rotate(a ^ scramble(at(i), C1, 15, C2), 19) + b, 5) + 0x561ccd1b) | 0;
    b = (Math.imul(rotate(b ^ scramble(at(i + 1), C2, 16, C3), 17) + c, 5) + 0x0bcaa747) | 0;
    c = (Math.imul(rotate(c ^ scramble(at(i + 2), C3, 17, C4), 15) + d, 5) + 0x96cd1c35) | 0;
    d = (Math.imul(rotate(d ^ scramble(at(i + 3), C4, 18, C1), 13) + a, 5) + 0x32ac3b17) | 0;
  }
  return [length, a, b, c, d].map((word) => (word >>> 0).toString(36)).join(".");
}

export function digestOfText(text: string): string {
  const words = new Uint32Array(1 + Math.ceil(text.length / 2));
  words[0] = text.length;
  const units = new Uint16Array(words.buffer, 4);
  for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
  return digest(words);
}
