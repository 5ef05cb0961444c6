/** A stack of pages of items, worked by direction keys or a pad. */
import type { Picture } from "../picture/picture.ts";

export interface Item {
  readonly label: string;
  readonly value?: string;
  /** Shown below the list while the item is selected. */
  readonly help?: string;
  readonly isDim?: boolean;
  /** Shown beside the list while the item is selected. */
  readonly picture?: Picture;
  /** Enter. Without it, Enter goes to the next value. */
  choose?(): void;
  /** Left and right. */
  change?(step: 1 | -1): void;
}

export interface Page {
  readonly title: string;
  /** Asked for after every change, so that it can show the present values. */
  items(): Item[];
}

export type Command = "up" | "down" | "left" | "right" | "page_up" | "page_down" | "choose" | "back";

const PAGE_STEP = 10;

export class Menu {
  /** Set while the menu waits for the key or button that is to be bound. */
  capture: { readonly prompt: string; take(device: "keys" | "pad", name: string): void } | undefined;
  #stack: { readonly page: Page; selected: number }[] = [];

  get isOpen(): boolean {
    return this.#stack.length > 0;
  }

  get depth(): number {
    return this.#stack.length;
  }

  /** What to draw. The menu must be open. */
  get view(): { title: string; items: Item[]; selected: number } {
    const top = this.#stack.at(-1)!, items = top.page.items();
    top.selected = Math.max(0, Math.min(top.selected, items.length - 1));
    return { title: top.page.title, items, selected: top.selected };
  }

  open(page: Page, selected = 0): void {
    this.#stack.push({ page, selected });
  }

  close(): void {
    this.#stack = [];
    this.capture = undefined;
  }

  obey(command: Command): void {
    const { items, selected } = this.view, item: Item | undefined = items[selected];
    const top = this.#stack.at(-1)!;
    const step = command === "up" || command === "left" || command === "page_up" ? -1 : 1;
    if (command === "back") this.#stack.pop();
    else if (command === "up" || command === "down") {
      top.selected = (selected + step + items.length) % items.length || 0;
    } else if (command === "choose") item?.choose ? item.choose() : item?.change?.(1);
    else if (item?.change && !command.startsWith("page")) item.change(step);
    else if (items.length > PAGE_STEP + 2) top.selected += step * PAGE_STEP;
  }

  /** Selects the next item whose label starts with a letter. */
  seek(letter: string): void {
    const { items, selected } = this.view;
    const matches = [...items.keys()].filter((i) => items[i].label.toLowerCase().startsWith(letter));
    this.#stack.at(-1)!.selected = matches.find((i) => i > selected) ?? matches[0] ?? selected;
  }
}

/** The value `step` places on from `value`, going round. */
export function cycled<T>(values: readonly T[], value: T, step: number): T {
  return values[(values.indexOf(value) + step + values.length) % values.length];
}
