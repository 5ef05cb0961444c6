/** The layouts that are a box in the middle: `dialog` and `keyboard`. */
import { type Box, centered, inset } from "../../drawing/scene.ts";
import { KEYS_ACROSS } from "../prompts.ts";
import { HINTS_HEIGHT, paintField, paintHints } from "./chrome.ts";
import { heightOfRows, paintRows, paintScrolledRows } from "./rows.ts";
import { addItemTarget, addTarget, scrolled, type Surface } from "./surface.ts";
import { Color, Text } from "./theme.ts";

const PADDING = 26;

/** Paints the box and the title, and gives the room below them. A click outside the box goes back. */
function paintFrame(surface: Surface, width: number, contentHeight: number): Box {
  const { canvas, backdrops, menu, view: { page }, whole, hasGame } = surface, textWidth = width - 2 * PADDING;
  const heading = 32 + canvas.heightOf(page.title, Text.TITLE, textWidth, 3);
  const box = centered(whole, width, Math.min(whole.height - 16, heading + contentHeight + HINTS_HEIGHT));
  if (hasGame) canvas.fill(whole, Color.VEIL);
  else canvas.picture(whole, backdrops.page());
  if (!page.capture) addTarget(surface, whole, { click: () => menu.back() });
  if (!page.capture) addTarget(surface, box, {});
  canvas.rounded(inset(box, -1), 17, Color.RAISED);
  canvas.rounded(box, 16, Color.PANEL);
  canvas.paragraph({ x: box.x + PADDING, y: box.y + 22, width: textWidth }, page.title, Text.TITLE, 3);
  const foot = { ...box, y: box.y + box.height - HINTS_HEIGHT - 2, height: HINTS_HEIGHT };
  const hints = paintHints(surface, foot);
  canvas.line({ ...foot, x: box.x + PADDING, width: width - PADDING - hints }, page.subtitle ?? "", Text.SMALL);
  return { ...box, y: box.y + heading, height: box.height - heading - HINTS_HEIGHT };
}

/** The answers stay in sight while a long text scrolls above them, unless there are too many. */
export function paintDialog(surface: Surface): void {
  const { canvas, view, whole } = surface, { text = "" } = view.page;
  const width = Math.min(whole.width - 24, text.length > 200 ? 720 : 480), textWidth = width - 2 * PADDING;
  const [textHeight, rowsHeight] = [canvas.heightOf(text, Text.BODY, textWidth), heightOfRows(surface, width)];
  const room = paintFrame(surface, width, textHeight + 28 + rowsHeight);
  if (rowsHeight > room.height / 2 && textHeight + rowsHeight > room.height) return paintScrolledRows(surface, room);
  scrolled(surface, { ...room, height: room.height - rowsHeight - 14 }, textHeight, undefined, (top) => {
    canvas.paragraph({ x: room.x + PADDING, y: top, width: textWidth }, text, Text.BODY);
  });
  paintRows(surface, { ...room, y: room.y + room.height - rowsHeight - 4 });
}

export function paintKeyboard(surface: Surface): void {
  const { canvas, view, whole } = surface, rows = Math.ceil(view.items.length / KEYS_ACROSS);
  const room = inset(paintFrame(surface, Math.min(whole.width - 16, 560), 56 + rows * 46), 16, 0);
  const [width, height] = [room.width / KEYS_ACROSS, (room.height - 52) / rows];
  paintField(surface, { ...inset(room, 2, 0), height: 42 }, view.page.field!);
  view.items.forEach(({ label, icon }, index) => {
    const [x, y] = [room.x + index % KEYS_ACROSS * width, room.y + 52 + Math.floor(index / KEYS_ACROSS) * height];
    const key = { x, y, width, height }, isSelected = index === view.selected;
    const color = isSelected ? Color.ON_ACCENT : Color.TEXT;
    canvas.rounded(inset(key, 2), 7, isSelected ? Color.ACCENT : icon ? Color.RAISED : Color.FAINT);
    if (icon) canvas.icon(key, icon, 20, color);
    else canvas.line(key, label, { ...Text.LABEL, size: 18, color, align: "center" });
    addItemTarget(surface, key, index);
  });
}
