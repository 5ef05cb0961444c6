/** The stack of open pages, and what is selected on each. */
import type { Item, Outcome, Page } from "./page.ts";

export type Command = "up" | "down" | "left" | "right" | "page_up" | "page_down" | "choose" | "back";

const PAGE_STEP = 10;

/** An open page. */
export interface View {
  readonly page: Page;
  items: Item[];
  selected: number;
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

  /** The page on top. */
  get page(): Page | undefined {
    return this.#stack.at(-1)?.page;
  }

  /** The page on top, with its present items. The menu must be open. */
  get view(): View {
    const view = this.#stack.at(-1)!;
    if (this.#isStale) view.items = view.page.items();
    this.#isStale = false;
    view.selected = Math.max(0, Math.min(view.selected, view.items.length - 1));
    return view;
  }

  /** Says that the items may have changed, other than by the player's doing. */
  refresh(): void {
    this.#isStale = true;
    this.revision++;
  }

  open(page: Page): void {
    this.#stack.push({ page, items: [], selected: page.selected ?? 0 });
    this.refresh();
  }

  back(): void {
    if (this.#stack.length > 1 || this.#owner.mayClose()) this.#stack.pop()?.page.onClose?.();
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
      if (!outcome || this.page !== page) return this.refresh();
      if (outcome === "back") this.back();
      else if (outcome === "close") this.close();
      else this.open(outcome);
    };
    this.#owner.attempt(() => {
      const outcome = action();
      return outcome instanceof Promise ? outcome.then(follow) : follow(outcome);
    });
    this.refresh();
  }

  perform(command: Command): void {
    const { view } = this, { items, selected } = view, item: Item | undefined = items[selected];
    const step = command === "up" || command === "left" || command === "page_up" ? -1 : 1;
    if (command === "back") this.back();
    else if (command === "up" || command === "down") {
      view.selected = (selected + step + items.length) % items.length || 0;
    } else if (command === "choose") this.act(() => item?.choose ? item.choose() : void item?.change?.(1));
    else if (item?.change && !command.startsWith("page")) this.act(() => void item.change!(step));
    else if (items.length > PAGE_STEP + 2) view.selected += step * PAGE_STEP;
    this.revision++;
  }

  /** Selects the next item whose label starts with a letter. */
  seek(letter: string): void {
    const { view } = this, { items, selected } = view;
    const matches = [...items.keys()].filter((i) => items[i].label.toLowerCase().startsWith(letter));
    view.selected = matches.find((i) => i > selected) ?? matches[0] ?? selected;
    this.revision++;
  }
}
