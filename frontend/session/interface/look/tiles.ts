/** The `tiles` layout: a grid of pictures under a bar of tabs and buttons. */
import { type Box, centered, inset } from "../../drawing/scene.ts";
import { paintArt } from "./art.ts";
import { HINTS_HEIGHT, paintField, paintHeading, paintHints } from "./chrome.ts";
import { addItemTarget, addTarget, scrolled, type Surface } from "./surface.ts";
import { Color, MARGIN, Text } from "./theme.ts";

const Tile = { WIDTH: 200, GAP: 14, PADDING: 6, CAPTION: 68, SHORT_CAPTION: 34 } as const;
const BUTTON = 36;
/** A window narrower than this has the tabs on a line of their own. */
const ONE_LINE = 860;

export function paintTiles(surface: Surface): void {
  const { canvas, backdrops, menu, view, whole } = surface;
  canvas.picture(whole, backdrops.page(view.items[view.selected]?.picture));
  const top = view.bar.length > 0 ? paintBar(surface) : paintHeading(surface, whole);
  const foot = { ...whole, y: whole.height - HINTS_HEIGHT, height: HINTS_HEIGHT };
  paintGrid(surface, { ...whole, y: top, height: foot.y - top });
  canvas.fill(foot, 0x70000000);
  const hints = paintHints(surface, foot), help = menu.item?.help ?? view.page.subtitle ?? "";
  const width = whole.width - MARGIN - Math.max(MARGIN, hints);
  if (width > 120) canvas.line({ ...foot, x: MARGIN, width }, help, Text.SMALL);
}

/** Gives the bar's height. */
function paintBar(surface: Surface): number {
  const { canvas, menu, view, whole } = surface, { bar, page: { title, field } } = view;
  const isOneLine = whole.width >= ONE_LINE, line = { y: whole.height < 420 ? 8 : 16, height: BUTTON };
  const button = (box: Box, index: number): number => {
    const { label, isOn } = bar[index], isSelected = view.inBar === index;
    if (isSelected || isOn) canvas.rounded(box, BUTTON / 2, isSelected ? Color.ACCENT : Color.RAISED);
    addTarget(surface, box, { label, hover: () => menu.point(index, "bar"), click: () => menu.perform("choose") });
    return isSelected ? Color.ON_ACCENT : isOn ? Color.TEXT : Color.SOFT;
  };

  let left = MARGIN;
  if (menu.canGoBack) {
    const back = { ...line, x: 12, width: BUTTON };
    canvas.icon(back, "arrow_back", 24, Color.SOFT);
    addTarget(surface, inset(back, -6), { click: () => menu.back() });
    left += BUTTON;
  }
  if (whole.width > 480) {
    left += canvas.line({ ...line, x: left, width: 200 }, title, { ...Text.HEADING, color: Color.ACCENT }) + 22;
  }
  const tabLine = isOneLine ? line : { y: line.y + BUTTON + 6, height: BUTTON - 4 };
  let [tabLeft, right] = [isOneLine ? left : MARGIN, whole.width - MARGIN + 6];
  bar.forEach(({ label, isOn }, index) => {
    if (isOn === undefined) return;
    const box = { ...tabLine, x: tabLeft, width: canvas.widthOf(label, Text.STRONG) + 30 };
    canvas.line(box, label, { ...Text.STRONG, color: button(box, index), align: "center" });
    tabLeft += box.width + 2;
  });
  // The first of the buttons stands for the field.
  const fieldIndex = field ? bar.findIndex(({ isOn }) => isOn === undefined) : -1;
  for (let index = bar.length - 1; index > fieldIndex && bar[index].isOn === undefined; index--) {
    const box = { ...line, x: right -= BUTTON + 4, width: BUTTON };
    canvas.icon(box, bar[index].icon ?? "", 22, button(box, index));
  }
  if (field) {
    const width = Math.min(260, right - 10 - (isOneLine ? tabLeft + 10 : left)),
      box = { ...line, x: right - 10 - width, width };
    if (view.inBar === fieldIndex) canvas.rounded(inset(box, -2), BUTTON, Color.ACCENT);
    canvas.rounded(box, BUTTON / 2, Color.PANEL);
    paintField(surface, box, field, "search");
    const hover = (): void => menu.point(fieldIndex, "bar");
    addTarget(surface, box, { label: bar[fieldIndex].label, hover, click: () => menu.perform("choose") });
  }
  return tabLine.y + tabLine.height + 8;
}

function paintGrid(surface: Surface, box: Box): void {
  const { canvas, view } = surface, { items, selected } = view, room = box.width - 2 * MARGIN + Tile.GAP;
  const columns = Math.max(2, Math.round(room / (Math.min(Tile.WIDTH, box.height * 0.62) + Tile.GAP)));
  const width = room / columns - Tile.GAP;
  const caption = items.some(({ detail }) => detail !== undefined) ? Tile.CAPTION : Tile.SHORT_CAPTION;
  const height = (width - 2 * Tile.PADDING) * 3 / 4 + Tile.PADDING + caption, pitch = height + Tile.GAP;
  const row = Math.floor(selected / columns), length = Math.ceil(items.length / columns) * pitch + 8;
  view.columns = columns;
  view.rows = Math.max(1, Math.floor(box.height / pitch));
  if (view.page.text) {
    const text = {
      ...centered(box, Math.min(520, room - 40), 0),
      y: box.y + (items.length ? length + 16 : box.height * 0.4),
    };
    canvas.clipped(box, () => canvas.paragraph(text, view.page.text!, { ...Text.BODY, align: "center" }));
  }
  scrolled(surface, box, length, [row * pitch - 12, (row + 1) * pitch + 20], (top) => {
    const first = Math.max(0, Math.floor((box.y - top - 8) / pitch)) * columns;
    const end = Math.min(items.length, Math.ceil((box.y + box.height - top) / pitch) * columns);
    for (let index = first; index < end; index++) {
      const [x, y] = [MARGIN + index % columns * (width + Tile.GAP), top + 8 + Math.floor(index / columns) * pitch];
      paintTile(surface, { x, y, width, height }, caption, index);
    }
  });
}

function paintTile(surface: Surface, box: Box, caption: number, index: number): void {
  const { canvas, menu, view } = surface, item = view.items[index], { label, detail = "", value, star, isDim } = item;
  const isSelected = index === view.selected && view.inBar === undefined, card = isSelected ? Color.RAISED : Color.CARD;
  if (isSelected) canvas.rounded(inset(box, -3), 15, Color.ACCENT);
  canvas.rounded(box, 12, card);
  addItemTarget(surface, box, index);
  const well = { ...inset(box, Tile.PADDING), height: box.height - caption - Tile.PADDING };
  paintArt(surface, well, item);
  if (isDim) canvas.fill(well, 0x98100e1e);
  canvas.roundOff(well, 7, card);

  const text = { x: box.x + 12, width: box.width - 24 };
  const style = { ...Text.STRONG, size: 14, color: isDim ? Color.DIM : Color.TEXT };
  const height = canvas.heightOf(label, style, text.width, caption === Tile.CAPTION ? 2 : 1);
  const y = well.y + well.height + (caption - height - (detail ? 17 : 0)) / 2;
  canvas.paragraph({ ...text, y }, label, style, caption === Tile.CAPTION ? 2 : 1);
  canvas.line({ ...text, y: y + height, height: 17 }, detail, {
    ...Text.SMALL,
    size: 12.5,
    color: isDim ? Color.DIM : Color.SOFT,
  });
  if (value) {
    const width = Math.min(well.width - 12, canvas.widthOf(value, Text.TAG) + 16);
    const tag = { x: well.x + well.width - 6 - width, y: well.y + well.height - 26, width, height: 20 };
    canvas.rounded(tag, 10, Color.TAG);
    canvas.line(tag, value, Text.TAG);
  }
  if (star && (star.isSet || isSelected || surface.device === "touch")) {
    const mark = { x: well.x + well.width - 34, y: well.y + 6, width: 28, height: 28 };
    canvas.rounded(mark, 14, Color.TAG);
    canvas.icon(mark, star.isSet ? "star" : "star_border", 19, star.isSet ? Color.ACCENT : Color.SOFT);
    addItemTarget(surface, inset(mark, -6), index, { label: "star", click: () => menu.perform("star") });
  }
}
