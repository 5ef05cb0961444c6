/** Pages and overlays, as data. They say what there is to show and what each choice does; never how it looks. */
import type { Press } from "../input/input_router.ts";
import type { Picture } from "../picture/picture.ts";

/** Where a choice leads: to a page (a new one goes on top, an open one is gone back to), back, out of the menu, or nowhere. */
export type Outcome = Page | "back" | "close" | void;

export interface Item {
  readonly label: string;
  /** A second, smaller line. */
  readonly detail?: string;
  readonly value?: string;
  /** Makes the item a switch. */
  readonly isOn?: boolean;
  /** From 0 to 1. Makes the item a slider, or without `change` a bar, with its `value` beside it. */
  readonly level?: number;
  /** Shown while the item is selected. */
  readonly help?: string;
  /** The name of one of the Material Icons, such as `save`. */
  readonly icon?: string;
  readonly isDim?: boolean;
  /** Shown beside a list while the item is selected, or on the item's tile. */
  readonly picture?: Picture;
  /** What a tile without a picture or an icon shows in their place, if not its label. */
  readonly lettering?: string;
  /** A mark that the player sets and takes off: F2, X, or a click on the star of its tile. */
  readonly star?: { readonly isSet: boolean; toggle(): void };
  /** What choosing it does, in a word for the hints, if that is not plain. */
  readonly verb?: string;
  /** Enter, A, a click or a tap. Without it, those go to the next value. A `CoindoorError` is shown to the player. */
  choose?(): Outcome | Promise<Outcome>;
  /** Left and right. */
  change?(step: 1 | -1): void;
}

/** A line that the player types. */
export interface TextField {
  readonly placeholder: string;
  text: string;
  /** Enter, on a `keyboard` page. */
  accept?(): Outcome | Promise<Outcome>;
}

export interface Page {
  readonly title: string;
  readonly subtitle?: string;
  /** A paragraph above the items. */
  readonly text?: string;
  /**
   * `list` is the usual. `tiles` is a grid of the items' pictures. `viewer` gives most of the screen to the page's
   * `picture`, or else to the selected item's, enlarged with sharp pixels. `dialog` is a small box for a question,
   * and `keyboard` one whose items are keys for its `field`.
   */
  readonly layout?: "list" | "tiles" | "viewer" | "dialog" | "keyboard";
  /** The item that is selected at first. */
  readonly selected?: number;
  /** True if its items and picture change by themselves. They are then asked for at every frame. */
  readonly isLive?: boolean;
  /** True if the game goes on behind it. */
  readonly keepsPlaying?: boolean;
  /** Where typing goes. */
  readonly field?: TextField;
  /** Asked for after every action of the player, so that they can show the present values. */
  items(): Item[];
  /** Buttons above the tiles. Those with `isOn` are tabs, which a pad's shoulder buttons go through. */
  bar?(): Item[];
  /** Give a new object whenever the pixels have changed. */
  picture?(): Picture | undefined;
  /** Takes the next key or button, whatever it is. Escape cancels, and so does waiting. */
  capture?(press: Press): Outcome;
  /** Called when the player goes back from a page that has nothing behind it, and so stays. */
  onBack?(): void;
  /** Called when the page is left, by whatever way. */
  onClose?(): void;
}

/** A small panel over the running game, which takes no input. */
export interface Overlay {
  readonly corner: "top-left" | "top-right" | "bottom-left" | "bottom-right";
  /** Each row is a line of text, or the cells of a table's line. */
  readonly rows?: readonly (string | readonly string[])[];
  /** Below the rows. Give a new object whenever the pixels have changed. */
  readonly picture?: Picture;
}

/** The value `step` places on from `value`, going round. */
export function cycled<T>(values: readonly T[], value: T, step: number): T {
  return values[(values.indexOf(value) + step + values.length) % values.length];
}
