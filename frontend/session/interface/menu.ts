/** The stack of open pages, and what is selected on each. */
import type { Item, Outcome, Page } from "./page.ts";
import { eraseLast, keyboardPage, KEYS_ACROSS } from "./prompts.ts";
import { Scroll } from "./scroll.ts";

export type Command =
  | "up"
  | "down"
  | "left"
  | "right"
  | "page_up"
  | "page_down"
  | "first"
  | "last"
  | "previous_tab"
  | "next_tab"
  | "choose"
  | "back"
  | "star"
  | "keyboard"
  | "erase";

/** No field takes more characters. */
export const LONGEST_FIELD = 400;
/** How far a dialog's text moves at a press, in points. */
const TEXT_STEP = 120;
/** More steps than any slider has. */
const MOST_STEPS = 100;

/** An open page. */
export interface View {
  readonly page: Page;
  readonly scroll: Scroll;
  items: Item[];
  bar: Item[];
  selected: number;
  /** While the selection is in the bar, its place there. */
  inBar: number | undefined;
  /** How the items were last laid out: so many to a row, and so many rows in sight. */
  columns: number;
  rows: number;
}

export interface MenuOwner {
  /** Does something for the player, and tells them if it fails. */
  attempt(action: () => unknown): void;
  /** False while there is nothing behind the first page to go back to. */
  mayClose(): boolean;
}

export class Menu {
  /** Goes up whenever the menu may look different. */
  revision = 0;
  readonly #owner: MenuOwner;
  readonly #stack: View[] = [];
  #isStale = false;

  constructor(owner: MenuOwner) {
    this.#owner = owner;
  }

  get isOpen(): boolean {
    return this.#stack.length > 0;
  }

  get canGoBack(): boolean {
    return this.#stack.length > 1 || this.#owner.mayClose();
  }

  /** The page on top. */
  get page(): Page | undefined {
    return this.#stack.at(-1)?.page;
  }

  /** The page on top, with its present items. The menu must be open. */
  get view(): View {
    const view = this.#stack.at(-1)!;
    if (this.#isStale) {
      this.#isStale = false;
      this.#owner.attempt(() => Object.assign(view, { items: view.page.items(), bar: view.page.bar?.() ?? [] }));
    }
    view.selected = Math.max(0, Math.min(view.selected, view.items.length - 1));
    return view;
  }

  /** The item that has the selection, in the bar or below it. */
  get item(): Item | undefined {
    const { items, bar, selected, inBar } = this.view;
    return inBar === undefined ? items[selected] : bar[inBar];
  }

  /** Says that the items may have changed, other than by the player's doing. */
  refresh(): void {
    this.#isStale = true;
    this.revision++;
  }

  /** Puts a page on top; or, if it is open already, closes those above it. */
  open(page: Page): void {
    if (this.#stack.some((view) => view.page === page)) { while (this.page !== page) this.back(); }
    else {
      const selected = page.selected ?? 0;
      this.#stack.push({
        page,
        scroll: new Scroll(),
        items: [],
        bar: [],
        selected,
        inBar: undefined,
        columns: page.layout === "keyboard" ? KEYS_ACROSS : 1,
        rows: 10,
      });
    }
    this.refresh();
  }

  back(): void {
    if (this.canGoBack) this.#stack.pop()?.page.onClose?.();
    else this.page?.onBack?.();
    this.refresh();
  }

  /** Closes every page that may be closed. */
  close(): void {
    for (let depth = this.#stack.length; depth > 0; depth--) this.back();
  }

  /** Does something of a page's, and goes where that leads, unless the player has left the page meanwhile. */
  act(action: () => Outcome | Promise<Outcome>): void {
    const { page } = this;
    const follow = (outcome: Outcome): void => {
      this.refresh();
      if (this.page !== page) return;
      if (outcome === "back") this.back();
      else if (outcome === "close") this.close();
      else if (isPage(outcome)) this.open(outcome);
    };
    this.#owner.attempt(() => {
      const outcome = action();
      return outcome instanceof Promise ? outcome.then(follow) : follow(outcome);
    });
    this.refresh();
  }

  /** Selects what the pointer is over, which is in sight already. */
  point(index: number, place: "items" | "bar" = "items"): void {
    const { view } = this;
    if (place === "bar" ? view.inBar === index : view.selected === index && view.inBar === undefined) return;
    if (place === "items") view.selected = index;
    view.inBar = place === "bar" ? index : undefined;
    this.revision++;
  }

  perform(command: Command): void {
    const { view, item } = this, { field } = view.page;
    switch (command) {
      case "choose":
        if (view.inBar !== undefined && item?.isOn !== undefined) view.selected = 0;
        view.scroll.seeksSelection = true;
        return this.act(() => item?.choose ? item.choose() : void item?.change?.(1));
      case "back":
        return field?.text && view.page.layout !== "keyboard" ? this.setText("") : this.back();
      case "star":
        return this.act(() => item?.star?.toggle());
      case "erase":
        return this.act(() => field && eraseLast(field));
      case "keyboard":
        if (field && view.page.layout !== "keyboard") this.open(keyboardPage(field.placeholder, field, () => "back"));
        return;
      case "previous_tab":
      case "next_tab":
        return this.#turnTab(command === "next_tab" ? 1 : -1);
      default:
        return this.#move(command);
    }
  }

  /** Replaces the text of the page's field. */
  setText(text: string): void {
    const { view } = this, { field, layout } = view.page;
    if (!field) return;
    field.text = text.replace(/\p{Cc}/gu, "").slice(0, LONGEST_FIELD);
    view.inBar = undefined;
    if (layout !== "keyboard") this.#select(0);
    this.refresh();
  }

  /** Steps the selected slider until it is as near to a level as it gets. */
  slideTo(level: number): void {
    for (let steps = 0, stride = 0; steps < MOST_STEPS; steps++) {
      const from = this.item?.level ?? level;
      if (Math.abs(level - from) <= stride / 2) return;
      this.perform(level > from ? "right" : "left");
      stride = Math.abs((this.item?.level ?? from) - from) || Infinity;
    }
  }

  /** Selects the next item whose label starts with a letter. */
  seek(letter: string): void {
    const { items, selected } = this.view;
    const matches = [...items.keys()].filter((i) => items[i].label.toLowerCase().startsWith(letter));
    this.#select(matches.find((i) => i > selected) ?? matches[0] ?? selected);
  }

  #turnTab(step: 1 | -1): void {
    const tabs = this.view.bar.filter(({ isOn }) => isOn !== undefined);
    if (tabs.length === 0) return this.#move(step > 0 ? "page_down" : "page_up");
    this.#select(0);
    this.act(() => tabs.at((tabs.findIndex(({ isOn }) => isOn) + step) % tabs.length)!.choose?.());
  }

  #move(command: Command): void {
    const { view, item } = this, { items, bar, selected, columns, rows, inBar } = view, count = items.length;
    const step = ["up", "left", "page_up", "first"].includes(command) ? -1 : 1;
    const [isAcross, isUpOrDown] = [["left", "right"], ["up", "down"]].map((commands) => commands.includes(command));
    this.revision++;
    if (inBar !== undefined) {
      if (isAcross) view.inBar = (inBar + step + bar.length) % bar.length;
      else if (step > 0) view.inBar = undefined;
    } else if (command === "up" && selected < columns && bar.length > 0) {
      view.inBar = Math.max(0, bar.findIndex(({ isOn }) => isOn));
    } else if (isAcross && item?.change) this.act(() => void item.change!(step));
    else if (view.page.layout === "dialog" && (!isUpOrDown || count <= 1)) view.scroll.glideBy(step * TEXT_STEP);
    else if (command === "first" || command === "last") this.#select(step * count);
    else if (isAcross && columns > 1) this.#select(selected + step);
    else if (!isUpOrDown) this.#select(selected + step * columns * (isAcross && count <= rows ? 0 : rows));
    else if (columns === 1) this.#select((selected + step + count) % count || 0);
    else {
      const row = Math.floor(selected / columns) + step;
      if (row >= 0 && row * columns < count) this.#select(selected + step * columns);
    }
  }

  #select(index: number): void {
    const { view } = this;
    view.selected = Math.max(0, Math.min(index, view.items.length - 1));
    view.scroll.seeksSelection = true;
    this.revision++;
  }
}

/** A function that is declared to return nothing may return anything, so an outcome's type is not taken on trust. */
function isPage(outcome: unknown): outcome is Page {
  return typeof (outcome as Page | undefined)?.items === "function";
}
