/** How menus and messages look. */
import type { Menu } from "./menu.ts";
import { GLYPH, type Overlay, shortened, wrapped } from "./overlay.ts";

const Color = {
  VEIL: 0x90080410,
  PANEL: 0xf4181430,
  BAR: 0xff2c2458,
  ACCENT: 0xffffb040,
  TEXT: 0xfff0f0ff,
  VALUE: 0xff88d0ff,
  DIM: 0xff8880b0,
  SELECTED: 0xff201030,
} as const;

const ROW = 14;
const LINE = 10;
const PADDING = 10;
const HEADER = 24;
const HELP_LINES = 3;
const FOOTER = HELP_LINES * LINE + 10;
const WIDEST = 56 * GLYPH;
/** Room beside the list for a state's thumbnail. */
const PICTURE = 128;

export function paintMenu(overlay: Overlay, menu: Menu): void {
  const { page, items, selected } = menu.view, { title } = page;
  const hasPictures = items.some(({ picture }) => picture) && overlay.width >= 320;
  const width = Math.min(overlay.width - 2 * GLYPH, WIDEST), columns = Math.floor((width - 2 * PADDING) / GLYPH);
  const rows = Math.max(1, Math.min(items.length, Math.floor((overlay.height - HEADER - FOOTER - 28) / ROW)));
  const list = Math.max(rows * ROW, hasPictures ? PICTURE : 0) + 8, height = HEADER + list + FOOTER;
  const [left, top] = [overlay.width - width >> 1, overlay.height - height >> 1];

  overlay.pixels.fill(Color.VEIL);
  overlay.panel(left - 1, top - 1, width + 2, height + 2, Color.BAR);
  overlay.fill(left, top + HEADER, width, list, Color.PANEL);
  overlay.fill(left, top + HEADER - 1, width, 1, Color.ACCENT);
  overlay.text(left + PADDING, top + 8, shortened(title, columns), Color.ACCENT);

  const first = Math.max(0, Math.min(selected - (rows >> 1), items.length - rows));
  const rowWidth = width - (hasPictures ? PICTURE + 4 : 0), rowColumns = Math.floor((rowWidth - 2 * PADDING) / GLYPH);
  items.slice(first, first + rows).forEach(
    ({ label, isOn, value = isOn === undefined ? "" : isOn ? "On" : "Off", isDim, change }, row) => {
      const y = top + HEADER + 4 + row * ROW, isSelected = first + row === selected;
      const room = Math.max(rowColumns - label.length - 1, rowColumns >> 1);
      const shown = isSelected && change && value ? `< ${shortened(value, room - 4)} >` : shortened(value, room);
      const ink = (color: number): number => isSelected ? Color.SELECTED : isDim ? Color.DIM : color;
      if (isSelected) overlay.panel(left + 5, y, rowWidth - 10, ROW - 1, Color.ACCENT);
      overlay.text(
        left + PADDING,
        y + 3,
        shortened(label, rowColumns - (shown ? shown.length + 1 : 0)),
        ink(Color.TEXT),
      );
      overlay.text(left + rowWidth - PADDING - shown.length * GLYPH, y + 3, shown, ink(Color.VALUE));
    },
  );
  if (rows < items.length) {
    const along = (index: number): number => Math.round(index / items.length * (list - 4));
    overlay.fill(left + width - 3, top + HEADER + along(first), 2, along(rows) + 4, Color.DIM);
  }

  const { picture, help } = items[selected] ?? {};
  if (picture && hasPictures) {
    overlay.picture(
      left + rowWidth + (PICTURE - picture.width >> 1),
      top + HEADER + (list - picture.height >> 1),
      picture,
    );
  }
  const words = help ?? page.text ?? "Enter or A chooses. Esc or B goes back.";
  const color = page.capture ? Color.ACCENT : help ? Color.TEXT : Color.DIM;
  const lines = wrapped(words, columns, HELP_LINES), y = top + HEADER + list + (FOOTER - lines.length * LINE >> 1) + 1;
  lines.forEach((line, i) => overlay.text(left + PADDING, y + i * LINE, line, color));
}

/** Messages stack up from the bottom left corner, and a status such as "Paused" stands at the top right. */
export function paintMessages(overlay: Overlay, messages: readonly string[], status: string): void {
  const label = (x: number, y: number, lines: readonly string[]): void => {
    const width = Math.max(...lines.map(({ length }) => length)) * GLYPH + 14, height = lines.length * LINE + 8;
    overlay.panel(x, y, width, height, Color.PANEL);
    overlay.fill(x, y, 2, height, Color.ACCENT);
    lines.forEach((line, i) => overlay.text(x + 8, y + 5 + i * LINE, line, Color.TEXT));
  };
  let bottom = overlay.height - 4;
  for (const message of messages.toReversed()) {
    const lines = wrapped(message, Math.floor((overlay.width - 24) / GLYPH), 6);
    label(4, bottom -= lines.length * LINE + 10, lines);
  }
  if (status) label(overlay.width - status.length * GLYPH - 18, 4, [status]);
}
