import type { MapView } from "../../../mod.ts";
import { cycled, type Item, type Page } from "../../session/interface/page.ts";
import { t } from "../../session/language/translate.ts";
import { type Picture, turned } from "../../session/picture/picture.ts";
import { filled, MARK, outline, paste } from "./pictures.ts";
import { briefly, hex, layerName, livePage, type Subject, wrapped } from "./subject.ts";

/** A close view is at most so large. */
const CLOSE = { width: 576, height: 512 } as const;

/** A layer's map with its visible part marked, and one cell of it in figures. */
export function mapsPage(subject: Subject): Page {
  const { inspector, session: { av: { rotation } } } = subject;
  const sets = inspector.tileSets.filter(({ hasMap }) => hasMap);
  let set = sets[0], column = 0, row = 0, isClose = false;
  const look = briefly((layer: string, column: number, row: number, isClose: boolean) => {
    const map = inspector.map(layer), marked = markVisible(map, isClose ? 1 : Math.ceil(map.width / 512));
    outline(marked, column * set.side, row * set.side, set.side, set.side);
    const shown = isClose ? around(marked, column * set.side, row * set.side) : marked;
    return { map, picture: rotation === 0 ? shown : turned(shown, rotation) };
  });
  const current = (): ReturnType<typeof look> => look(set.layer, column, row, isClose);
  function items(): Item[] {
    const { width, height, cells, visible: [{ x, y }] } = current().map, columns = width / set.side;
    const { tile, palette } = cells[row * columns + column];
    return [
      {
        label: t("Layer"),
        value: layerName(set.layer),
        help: t("The screen shows the bright part."),
        change: (step) => void ([set, column, row] = [cycled(sets, set, step), 0, 0]),
      },
      { label: t("Close up"), isOn: isClose, change: () => isClose = !isClose },
      { label: t("Column"), value: String(column), change: (step) => column = wrapped(column, step, columns) },
      { label: t("Row"), value: String(row), change: (step) => row = wrapped(row, step, height / set.side) },
      { label: t("Tile"), value: hex(tile, 4), isDim: true },
      { label: t("Palette"), value: String(palette), isDim: true },
      { label: t("Scroll"), value: `${x}, ${y}`, isDim: true },
    ];
  }
  return livePage(subject, { title: t("Maps"), items, picture: () => current().picture });
}

/** The map, dim outside its visible part, and with a line round that. */
export function markVisible(map: MapView, thickness: number): Picture {
  const { width, height, visible } = map, picture = filled(width, height), { pixels } = picture;
  const isSeen = new Uint8Array(width * height);
  const at = (x: number, y: number): number => y % height * width + x % width;
  paste(picture, map, 0, 0);
  visible.forEach(({ x, y, width: length }, line) => {
    // A map that is shown at less than full size skips rows between two lines.
    const rows = Math.max(1, ((visible[line + 1]?.y ?? y) - y + height) % height);
    for (let row = y; row < y + rows; row++) for (let i = x; i < x + length; i++) isSeen[at(i, row)] = 1;
  });
  for (let i = 0; i < pixels.length; i++) if (!isSeen[i]) pixels[i] = pixels[i] >> 1 & 0x7f7f7f;
  visible.forEach(({ x, y, width: length }, line) => {
    const isEnd = line < thickness || line >= visible.length - thickness;
    for (let i = 0; i < length; i++) if (isEnd || i < thickness || i >= length - thickness) pixels[at(x + i, y)] = MARK;
  });
  return picture;
}

/** The part of a picture that has a point as near to its middle as it can be. */
function around(whole: Picture, x: number, y: number): Picture {
  const part = filled(Math.min(CLOSE.width, whole.width), Math.min(CLOSE.height, whole.height));
  const start = (point: number, length: number, room: number): number =>
    Math.max(0, Math.min(room - length, point - (length >> 1)));
  const [left, top] = [start(x, part.width, whole.width), start(y, part.height, whole.height)];
  for (let row = 0, from = top * whole.width + left; row < part.height; row++, from += whole.width) {
    part.pixels.set(whole.pixels.subarray(from, from + part.width), row * part.width);
  }
  return part;
}
