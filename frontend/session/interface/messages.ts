/** The short messages that are on screen. */

const MOST_SHOWN = 3;
/** Milliseconds to notice a message, and to read each of its characters. */
const NOTICE = 1400;
const READING = 45;
const LONGEST = 12_000;

export class Messages {
  #shown: { readonly text: string; until?: number }[] = [];

  get isEmpty(): boolean {
    return this.#shown.length === 0;
  }

  add(text: string): void {
    this.#shown = [...this.#shown.filter((each) => each.text !== text), { text }].slice(-MOST_SHOWN);
  }

  remove(text: string): void {
    this.#shown = this.#shown.filter((each) => each.text !== text);
  }

  /** A message's time starts when it is first asked for, so that none is missed while a game loads. */
  at(now: number): string[] {
    for (const each of this.#shown) each.until ??= now + Math.min(LONGEST, NOTICE + READING * each.text.length);
    this.#shown = this.#shown.filter(({ until }) => until! > now);
    return this.#shown.map(({ text }) => text);
  }
}
