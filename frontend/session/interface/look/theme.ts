/** The interface's colours, as `0xAARRGGBB`, and its styles of text. Sizes are in points. */
import type { TextStyle } from "../../drawing/canvas.ts";

export const Color = {
  GROUND: 0xff0e0c1a,
  VEIL: 0xc8080612,
  LIGHT_VEIL: 0x30080612,
  SHEET: 0xfb141226,
  PANEL: 0xff1c1934,
  CARD: 0xff272346,
  RAISED: 0xff3c3768,
  WELL: 0xff08070f,
  RULE: 0x20ffffff,
  FAINT: 0x18ffffff,
  TAG: 0xd80e0c1a,
  ACCENT: 0xffffb43c,
  ON_ACCENT: 0xff1c1206,
  TEXT: 0xfff4f2ff,
  SOFT: 0xffb4afd2,
  DIM: 0xff8782a8,
} as const;

export const Text = {
  HEADING: { size: 23, color: Color.TEXT, weight: "bold" },
  TITLE: { size: 19, color: Color.TEXT, weight: "bold" },
  LABEL: { size: 16, color: Color.TEXT },
  STRONG: { size: 15, color: Color.TEXT, weight: "bold" },
  BODY: { size: 15, color: Color.SOFT },
  SMALL: { size: 13, color: Color.SOFT },
  TAG: { size: 11.5, color: Color.TEXT, weight: "bold", align: "center" },
} as const satisfies Record<string, TextStyle>;

export const MARGIN = 20;

/** How many pixels a point has. A television's interface is 675 points high; a small window or a phone has fewer. */
export function scaleFor(width: number, height: number, density: number): number {
  const shorter = Math.min(width, height);
  return Math.max(shorter / 675, Math.min(density, shorter / 340));
}
