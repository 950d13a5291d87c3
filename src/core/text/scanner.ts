import { InvalidInput, quote } from "../errors";

/** A position in a text, for a recursive-descent parser. Spaces between tokens are skipped. */
export class Scanner {
  position = 0;

  constructor(readonly text: string) {}

  /** The next character that is not a space, or "" at the end. */
  peek(): string {
    while (this.text.charCodeAt(this.position) <= 32) this.position++;
    return this.text.charAt(this.position);
  }

  /** Takes the next character if it is one of `characters`. */
  take(characters: string): string | undefined {
    const next = this.peek();
    if (next === "" || !characters.includes(next)) return undefined;
    this.position++;
    return next;
  }

  /** Takes what the sticky `pattern` matches next. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    this.peek();
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found ?? undefined;
  }

  expect(character: string, wanted = `"${character}"`): void {
    if (!this.take(character)) throw this.unexpected(wanted);
  }

  expectEnd(): void {
    if (this.peek() !== "") throw this.unexpected("nothing more");
  }

  unexpected(wanted: string): InvalidInput {
    const atEnd = this.peek() === "";
    const found = atEnd ? "the text ends" : `found ${quote(this.text.slice(this.position, this.position + 21), 20)}`;
    return new InvalidInput(`Expected ${wanted} at character ${this.position + 1}, but ${found}.`);
  }
}
