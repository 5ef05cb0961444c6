/** The layouts that are a column of rows with something beside it: `list` and `viewer`. */
import { type Box, centered, inset } from "../../drawing/scene.ts";
import { fitted, paintArt } from "./art.ts";
import { HINTS_HEIGHT, paintHeading, paintHints } from "./chrome.ts";
import { paintScrolledRows } from "./rows.ts";
import { addTarget, type Surface } from "./surface.ts";
import { Color, MARGIN, Text } from "./theme.ts";

const HELP_LINES = 4;
/** A window narrower than this has no room beside a list. */
const NARROW = 600;

/** A sheet at the left, beside the game or the selected item's picture; in the middle if there is neither. */
export function paintList(surface: Surface): void {
  const { canvas, backdrops, menu, view, whole, hasGame } = surface;
  const { lettering = "", picture: own } = menu.item ?? {}, picture = view.page.picture?.() ?? own;
  const hasArt = picture !== undefined || lettering !== "", hasDetails = view.items.some(({ detail }) => detail);
  const wanted = Math.max(400, whole.width * (hasDetails || !hasGame ? 0.52 : 0.38));
  const width = whole.width < (hasDetails || !hasGame ? NARROW + 120 : NARROW) ? whole.width : wanted;
  const rest = { ...whole, x: width, width: whole.width - width };
  if (hasGame && !hasArt) {
    canvas.fill(rest, Color.LIGHT_VEIL);
    addTarget(surface, rest, { click: () => menu.close() });
  } else canvas.picture(whole, backdrops.page(picture));
  if (hasArt && rest.width > 0) {
    const frame = fitted(inset(rest, 2 * MARGIN), picture ?? { width: 4, height: 3 });
    canvas.rounded(inset(frame, -8), 14, Color.CARD);
    paintArt(surface, frame, { label: lettering, picture });
    canvas.roundOff(frame, 7, Color.CARD);
  }
  const hasSide = hasGame || hasArt || view.items.some((item) => "picture" in item);
  paintSheet(surface, { ...whole, x: hasSide ? 0 : rest.width / 2, width });
}

/** A picture as large as whole pixels allow, with a narrow sheet beside it, or below it on an upright screen. */
export function paintViewer(surface: Surface): void {
  const { canvas, menu, view, whole } = surface, picture = view.page.picture?.() ?? menu.item?.picture;
  const isUpright = whole.height > whole.width;
  const [width, height] = isUpright
    ? [whole.width, whole.height * 0.48]
    : [Math.max(270, whole.width * 0.3), whole.height];
  const rest = isUpright
    ? { ...whole, height: whole.height - height }
    : { ...whole, x: width, width: whole.width - width };
  if (picture) {
    const room = inset(rest, 10), most = fitted(room, picture).width * canvas.scale / picture.width;
    const factor = (most >= 2 ? Math.floor(most) : most) / canvas.scale;
    canvas.fill(rest, Color.GROUND);
    canvas.picture(centered(room, picture.width * factor, picture.height * factor), picture, most < 2 && most !== 1);
  }
  paintSheet(surface, { x: 0, y: whole.height - height, width, height });
}

function paintSheet(surface: Surface, box: Box): void {
  const { canvas, menu, view, device } = surface, textWidth = box.width - 2 * (MARGIN + 6);
  canvas.fill(box, Color.SHEET);
  const heading = paintHeading(surface, box), hints = device === "touch" ? 6 : HINTS_HEIGHT;
  // The room for help is that of the longest, so that the rows stay still as the selection moves.
  const helpHeight = view.items.reduce(
    (most, { help = "" }) => Math.max(most, canvas.heightOf(help, Text.SMALL, textWidth, HELP_LINES)),
    0,
  );
  const foot = box.y + box.height - hints - (helpHeight && helpHeight + 12);
  canvas.fill({ ...box, y: box.y + heading, height: 1 }, Color.RULE);
  paintScrolledRows(surface, { ...box, y: box.y + heading + 1, height: foot - box.y - heading - 1 });
  canvas.fill({ ...box, y: foot, height: 1 }, Color.RULE);
  canvas.paragraph(
    { x: box.x + MARGIN + 6, y: foot + 11, width: textWidth },
    menu.item?.help ?? "",
    Text.SMALL,
    HELP_LINES,
  );
  paintHints(surface, { ...box, y: box.y + box.height - hints, height: hints });
}
