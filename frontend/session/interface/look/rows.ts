/** A page's items as rows, one below the other. */
import type { Canvas } from "../../drawing/canvas.ts";
import { type Box, centered } from "../../drawing/scene.ts";
import type { Item } from "../page.ts";
import { addItemTarget, scrolled, type Surface } from "./surface.ts";
import { Color, MARGIN, Text } from "./theme.ts";

const ROW = 40;
const SIDE = 12;
const PADDING = 14;
const ICON = 36;
const ARROW = 26;
const Switch = { WIDTH: 40, HEIGHT: 22 } as const;

interface Row {
  readonly top: number;
  readonly height: number;
  /** Where the label begins, how much room it has, and how much the value or control at the right has. */
  readonly indent: number;
  readonly textWidth: number;
  readonly valueWidth: number;
}

function layOut(canvas: Canvas, items: readonly Item[], width: number): Row[] {
  const indent = PADDING + (items.some(({ icon }) => icon) ? ICON : 0), room = width - indent - PADDING;
  let bottom = 0;
  return items.map(({ label, detail = "", value = "", isOn, level, change }) => {
    const control = isOn !== undefined ? Switch.WIDTH + 10 : change ? 2 * ARROW - 8 : 0;
    const most = Math.max(room * 0.5, room - canvas.widthOf(label, Text.LABEL) - 12);
    const valueWidth = level !== undefined ? room * 0.55 : Math.min(canvas.widthOf(value, Text.BODY) + control, most);
    const textWidth = room - (valueWidth && valueWidth + 10);
    const text = canvas.heightOf(label, Text.LABEL, textWidth, 3) + canvas.heightOf(detail, Text.SMALL, textWidth, 4);
    const [top, height] = [bottom, Math.max(ROW, Math.ceil(text) + 16)];
    bottom += height;
    return { top, height, indent, textWidth, valueWidth };
  });
}

/** The height that all of the items need. */
export function heightOfRows({ canvas, view }: Surface, width: number): number {
  return layOut(canvas, view.items, width - 2 * SIDE).reduce((sum, { height }) => sum + height, 0);
}

/** Paints the items in a box, unscrolled. */
export function paintRows(surface: Surface, box: Omit<Box, "height">): void {
  const { visible } = surface.canvas, width = box.width - 2 * SIDE;
  layOut(surface.canvas, surface.view.items, width).forEach((row, index) => {
    const y = box.y + row.top;
    if (y + row.height < visible.y || y > visible.y + visible.height) return;
    paintRow(surface, { x: box.x + SIDE, y, width, height: row.height }, row, index);
  });
}

/** Paints the page's paragraph and then its items, scrolling together. */
export function paintScrolledRows(surface: Surface, box: Box): void {
  const { canvas, view } = surface, { text = "" } = view.page, textWidth = box.width - 2 * (MARGIN + 6);
  const rows = layOut(canvas, view.items, box.width - 2 * SIDE), row: Row | undefined = rows[view.selected];
  const start = 6 + (text ? canvas.heightOf(text, Text.BODY, textWidth) + 16 : 0);
  // Half of the next row stays in sight, to show that there is one.
  const selection = row &&
    [view.selected ? start + row.top - ROW / 2 : 0, start + row.top + row.height + ROW / 2] as const;
  view.columns = 1;
  view.rows = Math.max(1, Math.floor(box.height / ROW) - 1);
  scrolled(surface, box, rows.reduce((sum, { height }) => sum + height, start + 6), selection, (top) => {
    canvas.paragraph({ x: box.x + MARGIN + 6, y: top + 8, width: textWidth }, text, Text.BODY);
    paintRows(surface, { ...box, y: top + start });
  });
}

function paintRow(surface: Surface, box: Box, { indent, textWidth, valueWidth }: Row, index: number): void {
  const { canvas, menu, view } = surface, { label, detail = "", value = "", icon, isDim, ...item } = view.items[index];
  const isSelected = index === view.selected;
  const ink = (color: number): number => isSelected ? Color.ON_ACCENT : isDim ? Color.DIM : color;
  if (isSelected) canvas.rounded({ ...box, y: box.y + 1, height: box.height - 2 }, 9, Color.ACCENT);
  addItemTarget(surface, box, index);
  if (icon) canvas.icon({ ...box, x: box.x + PADDING, width: 22 }, icon, 22, ink(Color.SOFT));

  const labelHeight = canvas.heightOf(label, Text.LABEL, textWidth, 3);
  const y = box.y + (box.height - labelHeight - canvas.heightOf(detail, Text.SMALL, textWidth, 4)) / 2;
  const text = { x: box.x + indent, y, width: textWidth };
  canvas.paragraph(text, label, { ...Text.LABEL, color: ink(Color.TEXT) }, 3);
  canvas.paragraph({ ...text, y: y + labelHeight }, detail, { ...Text.SMALL, color: ink(Color.SOFT) }, 4);

  const side = { ...box, x: box.x + box.width - PADDING - valueWidth, width: valueWidth };
  const style = { ...Text.BODY, color: ink(Color.SOFT), align: "right" } as const;
  const [lit, unlit] = isSelected ? [Color.ON_ACCENT, 0x48000000] : [Color.ACCENT, Color.RAISED];
  if (item.isOn !== undefined) {
    const track = centered(
      { ...side, x: side.x + valueWidth - Switch.WIDTH, width: Switch.WIDTH },
      Switch.WIDTH,
      Switch.HEIGHT,
    );
    const knob = { x: track.x + (item.isOn ? Switch.WIDTH - 19 : 3), y: track.y + 3, width: 16, height: 16 };
    canvas.rounded(track, Switch.HEIGHT / 2, item.isOn ? lit : unlit);
    canvas.rounded(
      knob,
      8,
      item.isOn ? isSelected ? Color.ACCENT : Color.ON_ACCENT : isSelected ? Color.TEXT : Color.SOFT,
    );
    canvas.line({ ...side, width: valueWidth - Switch.WIDTH - 9 }, value, style);
  } else if (item.level !== undefined) {
    const reach = { ...side, width: valueWidth - 58 }, track = centered(reach, reach.width, 4);
    const width = track.width * Math.max(0, Math.min(1, item.level));
    canvas.rounded(track, 2, unlit);
    canvas.rounded({ ...track, width }, 2, lit);
    canvas.line(side, value, style);
    if (!item.change) return;
    canvas.rounded({ x: track.x + width - 7, y: track.y - 5, width: 14, height: 14 }, 7, lit);
    addItemTarget(surface, reach, index, {
      label: `${label} slider`,
      click: undefined,
      slide: (share) => menu.slideTo(share),
    });
  } else if (item.change) {
    canvas.line({ ...side, x: side.x + ARROW - 1, width: valueWidth - 2 * ARROW + 9 }, value, style);
    for (const [command, x] of [["left", side.x], ["right", side.x + valueWidth - ARROW + 8]] as const) {
      const arrow = { ...side, x, width: ARROW };
      canvas.icon(arrow, `chevron_${command}`, 20, ink(Color.DIM));
      addItemTarget(surface, arrow, index, { label: command, click: () => menu.perform(command) });
    }
  } else canvas.line(side, value, style);
}
