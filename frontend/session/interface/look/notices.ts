/** What lies over the game and takes no input: messages, the status and extensions' overlays. */
import type { Canvas } from "../../drawing/canvas.ts";
import { type Box, inset } from "../../drawing/scene.ts";
import type { Overlay } from "../page.ts";
import { Color, Text } from "./theme.ts";

const EDGE = 12;
const MESSAGE_LINES = 8;
const ROW = 19;

/** Messages stack up from the middle of the bottom edge. */
export function paintMessages(canvas: Canvas, room: Box, messages: readonly string[]): void {
  const style = { ...Text.BODY, color: Color.TEXT }, most = Math.min(room.width - 2 * EDGE, 680) - 32;
  let bottom = room.y + room.height - EDGE;
  for (const message of messages.toReversed()) {
    const width = Math.min(most, canvas.widthOf(message, style) + 1);
    const height = canvas.heightOf(message, style, width, MESSAGE_LINES);
    const text = { x: (room.width - width) / 2, y: bottom - 9 - height, width, height };
    canvas.rounded(inset(text, -16, -9), 12, 0xf42c2850);
    canvas.paragraph(text, message, style, MESSAGE_LINES);
    bottom = text.y - 15;
  }
}

/** The status, such as "Paused", stands at the top right, and overlays stack inwards from their corners. */
export function paintCorners(canvas: Canvas, whole: Box, status: string, overlays: readonly Overlay[]): void {
  const used = new Map<Overlay["corner"], number>();
  const panel = (corner: Overlay["corner"], width: number, height: number): Box => {
    const offset = used.get(corner) ?? EDGE;
    const x = corner.endsWith("left") ? EDGE : whole.width - EDGE - width;
    const box = { x, y: corner.startsWith("top") ? offset : whole.height - offset - height, width, height };
    used.set(corner, offset + height + 6);
    canvas.rounded(box, 10, Color.TAG);
    return box;
  };
  if (status) {
    const width = Math.min(whole.width - 2 * EDGE, canvas.widthOf(status, Text.STRONG) + 28);
    canvas.line(panel("top-right", width, 32), status, { ...Text.STRONG, color: Color.ACCENT, align: "center" });
  }
  for (const { corner, rows = [], picture } of overlays) {
    const style = { ...Text.SMALL, color: Color.TEXT }, table = rows.map((row) => [row].flat());
    const widest = (cells: readonly string[]): number =>
      Math.max(0, ...cells.map((cell) => canvas.widthOf(cell, style)));
    const columns = Array.from(
      { length: Math.max(0, ...table.map(({ length }) => length)) },
      (_, column) => widest(table.filter(({ length }) => length > 1).map((cells) => cells[column] ?? "")) + 12,
    );
    const [pictureWidth, pictureHeight] = [picture?.width ?? 0, picture?.height ?? 0];
    const natural = Math.max(pictureWidth, widest(table.flat()), columns.reduce((sum, width) => sum + width, -12));
    const width = Math.min(natural + 1, whole.width - 2 * EDGE - 20);
    const room = inset(panel(corner, width + 20, table.length * ROW + pictureHeight + 14), 10, 7);
    table.forEach((cells, row) =>
      cells.reduce((x, cell, column) => {
        canvas.line({ x, y: room.y + row * ROW, width: room.x + width - x, height: ROW }, cell, style);
        return x + columns[column];
      }, room.x)
    );
    const y = room.y + table.length * ROW;
    if (picture) canvas.picture({ x: room.x, y, width: pictureWidth, height: pictureHeight }, picture, false);
  }
}
