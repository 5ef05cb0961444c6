/** What surrounds a page's items: its heading, its field, and the hints at its foot. */
import { type Box, inset } from "../../drawing/scene.ts";
import { t } from "../../language/translate.ts";
import type { Command } from "../menu.ts";
import type { TextField } from "../page.ts";
import { addTarget, type Surface } from "./surface.ts";
import { Color, MARGIN, Text } from "./theme.ts";

export const HINTS_HEIGHT = 42;
const BUTTON = 40;

/** Paints the way back, the title and the subtitle from the top of a box, and gives their height. */
export function paintHeading(surface: Surface, box: Box): number {
  const { canvas, menu, view: { page: { title, subtitle = "" } } } = surface;
  const indent = menu.canGoBack ? BUTTON + 18 : MARGIN, top = box.height < 420 ? 10 : 18;
  const text = { x: box.x + indent, y: box.y + top, width: box.width - indent - MARGIN };
  const style = canvas.widthOf(title, Text.HEADING) > text.width ? Text.TITLE : Text.HEADING;
  if (menu.canGoBack) {
    const button = { x: box.x + 12, y: text.y + 0.69 * style.size - BUTTON / 2, width: BUTTON, height: BUTTON };
    canvas.icon(button, "arrow_back", 24, Color.SOFT);
    addTarget(surface, inset(button, -6), { label: t("Back"), click: () => menu.back() });
  }
  const height = canvas.paragraph(text, title, style, 2);
  return 2 * top - 4 + height + canvas.paragraph({ ...text, y: text.y + height }, subtitle, Text.SMALL, 3);
}

/** The end of a long text stays in sight, since that is where typing goes. */
export function paintField(surface: Surface, box: Box, { text, placeholder }: TextField, icon?: string): void {
  const { canvas } = surface, indent = icon ? 38 : 14;
  const room = { ...box, x: box.x + indent, width: box.width - indent - 14 },
    style = { ...Text.BODY, color: Color.TEXT };
  canvas.rounded(box, icon ? box.height / 2 : 8, text ? Color.RAISED : Color.FAINT);
  if (icon) canvas.icon({ ...box, x: box.x + 4, width: 36 }, icon, 20, text ? Color.ACCENT : Color.SOFT);
  if (!text) return void canvas.line(room, placeholder, { ...style, color: Color.DIM });
  const width = canvas.widthOf(text, style), x = room.x + Math.min(0, room.width - width - 3);
  canvas.clipped(room, () => canvas.line({ ...room, x, width: width + 1 }, text, style));
  canvas.fill({ x: x + width + 1, y: box.y + box.height / 2 - 9, width: 2, height: 18 }, Color.ACCENT);
}

interface Hint {
  readonly key: string;
  readonly button: string;
  readonly label: string;
  readonly command?: Command;
}

function hintsFor({ menu, view: { page, bar } }: Surface): Hint[] {
  const { item } = menu, hints: Hint[] = [];
  const add = (when: unknown, key: string, button: string, label: string, command?: Command): void =>
    void (when && hints.push({ key, button, label, command }));
  if (page.capture) return [{ key: "Esc", button: t("Wait"), label: t("Cancel"), command: "back" }];
  if (page.layout === "keyboard") {
    add(true, "", "A", t("Type"));
    add(true, "", "X", t("Erase"));
    add(true, "Enter", "Start", t("Done"));
  } else {
    add(item?.choose, "Enter", "A", item?.verb ?? t("Choose"), "choose");
    add(item?.change, "← →", "← →", t("Change"));
    add(item?.star, "F2", "X", t("Favourite"), "star");
    add(page.field, "", "Y", t("Search"), "keyboard");
    add(bar.length > 0, "Tab", "LB RB", t("Lists"), "next_tab");
  }
  add(menu.canGoBack || page.field?.text, "Esc", "B", t("Back"), "back");
  return hints;
}

/** Says what the keys or buttons do, at the right of a box, and gives the width that this took. */
export function paintHints(surface: Surface, box: Box): number {
  const { canvas, menu, device, view } = surface;
  if (device === "touch" && !view.page.capture) return 0;
  let right = box.x + box.width - MARGIN;
  for (const { key, button, label, command } of hintsFor(surface).toReversed()) {
    const name = device === "pad" ? button : key, capWidth = Math.max(22, canvas.widthOf(name, Text.TAG) + 14);
    const width = capWidth + 7 + canvas.widthOf(label, Text.SMALL), x = right - width;
    if (!name || x < box.x + 8) continue;
    const cap = { x, y: box.y + box.height / 2 - 11, width: capWidth, height: 22 };
    canvas.rounded(cap, device === "pad" ? 11 : 5, Color.RAISED);
    canvas.line(cap, name, Text.TAG);
    canvas.line({ ...box, x: x + capWidth + 7, width }, label, Text.SMALL);
    if (command) addTarget(surface, { ...box, x, width }, { click: () => menu.perform(command) });
    right = x - 18;
  }
  return box.x + box.width - right;
}
