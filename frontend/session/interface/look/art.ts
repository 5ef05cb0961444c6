/** What stands for an item where there is room for a picture. */
import { type Box, centered } from "../../drawing/scene.ts";
import type { Picture } from "../../picture/picture.ts";
import type { Item } from "../page.ts";
import type { Surface } from "./surface.ts";
import { Color, Text } from "./theme.ts";

/** The largest box of a picture's shape in the middle of a room. */
export function fitted(room: Box, { width, height, aspect = width / height }: Omit<Picture, "pixels">): Box {
  const down = Math.min(room.width / aspect, room.height);
  return centered(room, down * aspect, down);
}

/** The item's picture; or else its icon; or else its name, lettered on a colour of its own. */
export function paintArt(
  { canvas, backdrops }: Surface,
  well: Box,
  { picture, icon, label, lettering = label }: Item,
): void {
  if (picture) {
    const frame = fitted(well, picture), isFull = frame.width * frame.height > 0.97 * well.width * well.height;
    if (!isFull) canvas.picture(well, backdrops.around(picture));
    canvas.picture(isFull ? well : frame, picture);
  } else if (icon) {
    canvas.fill(well, Color.FAINT);
    canvas.icon(well, icon, 44, Color.SOFT);
  } else {
    const style = { ...Text.HEADING, size: Math.round(Math.min(44, well.width / 9)), align: "center" } as const,
      width = well.width - 24;
    canvas.picture(well, backdrops.named(lettering));
    const text = canvas.widthOf(lettering, style) > width ? halved(lettering) : lettering;
    canvas.paragraph(centered(well, width, canvas.heightOf(text, style, width, 3)), text, style, 3);
  }
}

/** Two lines, broken at the space that is nearest the middle. */
function halved(title: string): string {
  const distance = (index: number): number => Math.abs(index - title.length / 2);
  const [best] = [...title.matchAll(/ /g)].map(({ index }) => index).sort((a, b) => distance(a) - distance(b));
  return best === undefined ? title : `${title.slice(0, best)}\n${title.slice(best + 1)}`;
}
