/** The search of RAM, from its first step to a saved cheat. It lasts while the player goes back to the game. */
import { UsageError } from "../../../mod.ts";
import { cycled, type Item, type Page } from "../../session/interface/page.ts";
import { textPrompt } from "../../session/interface/prompts.ts";
import { t, translatable } from "../../session/language/translate.ts";
import { type Comparison, RamSearch } from "./ram_search.ts";
import { hex, type Subject } from "./subject.ts";

const SIZES = [1, 2, 4];
/** No more places than this are listed. */
const MOST_LISTED = 50;
const STEPS: readonly (readonly [Comparison, string])[] = [
  ["equal", translatable("Unchanged")],
  ["changed", translatable("Changed")],
  ["greater", translatable("Greater than before")],
  ["less", translatable("Less than before")],
];

export class SearchPage implements Page {
  readonly #subject: Subject;
  #search: RamSearch;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.#search = this.#begin(1);
  }

  get title(): string {
    return t("Search RAM");
  }

  get subtitle(): string {
    return t("Places left: {count}", { count: this.#search.places.length });
  }

  items(): Item[] {
    const search = this.#search, { size, places } = search;
    const help = t("Play until the number changes, come back, and say how it has changed.");
    const askForValue = (): Page => textPrompt(t("Equal to"), {}, (text) => search.narrow("equal", this.#parse(text)));
    return [
      { label: t("Equal to"), help, choose: askForValue },
      ...STEPS.map(([comparison, label]) => ({ label: t(label), help, choose: () => search.narrow(comparison) })),
      { label: t("Undo"), isDim: !search.canUndo, choose: () => search.undo() },
      { label: t("Start again"), choose: () => void (this.#search = this.#begin(size)) },
      {
        label: t("Bytes in the number"),
        value: String(size),
        change: (step) => this.#search = this.#begin(cycled(SIZES, size, step)),
      },
      ...places.length > MOST_LISTED ? [] : places.map((offset) => ({
        label: hex(this.#addressOf(offset)),
        value: String(search.valueAt(offset)),
        icon: "auto_fix_high",
        help: t("Makes a cheat that holds this at a value."),
        choose: () => this.#askForCheat(offset),
      })),
    ];
  }

  #begin(size: number): RamSearch {
    const { session, inspector } = this.#subject;
    return new RamSearch(session.core.get_memory("main_ram"), size, inspector.mainRam.isBigEndian);
  }

  #addressOf(offset: number): number {
    return this.#subject.inspector.mainRam.address + offset;
  }

  #parse(text: string): number {
    const { most } = this.#search, value = /^(\d+|0x[0-9a-f]+)$/i.test(text) ? Number(text) : Infinity;
    if (value <= most) return value;
    throw new UsageError(t("Type a whole number from 0 to {most}.", { most }));
  }

  #askForCheat(offset: number): Page {
    const search = this.#search, { session, app } = this.#subject, address = this.#addressOf(offset);
    return textPrompt(t("Hold it at"), { text: String(search.valueAt(offset)) }, (text) => {
      const value = this.#parse(text), usualName = `${hex(address)} = ${value}`;
      return textPrompt(t("The cheat's name"), { placeholder: usualName }, (name) => {
        // A cheat's address wraps round its region, so the CPU's own serves only where that comes to the same.
        const wrapsRight = address % search.memory.length === offset;
        const cheat = { name: name || usualName, address: wrapsRight ? address : offset, bytes: search.bytesOf(value) };
        app.tell(t("Saved the cheat in {file}", { file: session.addCheat(cheat) }));
        return this;
      });
    });
  }
}
