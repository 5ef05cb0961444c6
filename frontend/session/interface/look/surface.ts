/** What every part of a page is painted with. */
import type { Canvas } from "../../drawing/canvas.ts";
import { type Box, intersection } from "../../drawing/scene.ts";
import type { Menu, View } from "../menu.ts";
import type { Target } from "../pointer.ts";
import type { Backdrops } from "./backdrops.ts";
import { Color } from "./theme.ts";

/** What the player used last, which decides the hints. */
export type Device = "keys" | "pad" | "mouse" | "touch";

export interface Surface {
  readonly canvas: Canvas;
  readonly backdrops: Backdrops;
  readonly menu: Menu;
  readonly view: View;
  readonly whole: Box;
  readonly now: number;
  readonly device: Device;
  /** True if a game lies behind the menu. */
  readonly hasGame: boolean;
  readonly targets: Target[];
}

/** Makes the part of a box that is in sight answer the pointer. */
export function addTarget({ canvas, targets }: Surface, box: Box, target: Omit<Target, "box">): void {
  targets.push({ ...target, box: intersection(canvas.visible, box) });
}

/** Makes a box stand for an item: the pointer selects it, and a click chooses it unless `action` says otherwise. */
export function addItemTarget(
  surface: Surface,
  box: Box,
  index: number,
  action: Pick<Target, "click" | "slide" | "label"> = {},
): void {
  const { menu, view } = surface, hover = (): void => menu.point(index);
  addTarget(surface, box, { label: view.items[index].label, hover, click: () => menu.perform("choose"), ...action });
}

/** Scrolls content of some length in a box, with a bar to show where. `paint` is told where the content's top is. */
export function scrolled(
  { canvas, view, now }: Surface,
  box: Box,
  length: number,
  selection: readonly [top: number, bottom: number] | undefined,
  paint: (top: number) => void,
): void {
  const position = view.scroll.advance(now, box.height, length, selection);
  // Whole pixels keep text and its panel from trembling against each other.
  canvas.clipped(box, () => paint(box.y - Math.round(position * canvas.scale) / canvas.scale));
  if (length <= box.height + 1) return;
  const room = box.height - 8, height = Math.max(24, room * box.height / length);
  const y = box.y + 4 + (room - height) * position / (length - box.height);
  canvas.rounded({ x: box.x + box.width - 7, y, width: 4, height }, 2, Color.RAISED);
}
