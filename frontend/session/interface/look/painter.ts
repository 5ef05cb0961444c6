/** Paints all that the interface shows at one moment. It is loaded, with the fonts, when there is first something to show. */
import { Canvas } from "../../drawing/canvas.ts";
import { Fonts, type FontSource } from "../../drawing/fonts.ts";
import type { Mark } from "../../drawing/scene.ts";
import { t } from "../../language/translate.ts";
import type { Menu } from "../menu.ts";
import type { Overlay } from "../page.ts";
import type { Target } from "../pointer.ts";
import { Backdrops } from "./backdrops.ts";
import { HINTS_HEIGHT } from "./chrome.ts";
import { paintDialog, paintKeyboard } from "./dialogs.ts";
import { paintCorners, paintMessages } from "./notices.ts";
import { paintList, paintViewer } from "./sheets.ts";
import type { Device } from "./surface.ts";
import { Color, scaleFor } from "./theme.ts";
import { paintTiles } from "./tiles.ts";

const LAYOUTS = {
  list: paintList,
  tiles: paintTiles,
  viewer: paintViewer,
  dialog: paintDialog,
  keyboard: paintKeyboard,
};

export interface Showing {
  /** In pixels, and how many of those the system gives to one of its own points. */
  readonly width: number;
  readonly height: number;
  readonly density: number;
  readonly now: number;
  readonly menu: Menu;
  readonly device: Device;
  readonly hasGame: boolean;
  readonly messages: readonly string[];
  readonly status: string;
  readonly overlays: readonly Overlay[];
  /** What the menu's button over the game does, while that is shown. */
  readonly openMenu?: () => void;
}

export interface Painting {
  readonly marks: readonly Mark[];
  /** In points, each of `scale` pixels. */
  readonly targets: readonly Target[];
  readonly scale: number;
}

export class Painter {
  readonly fonts: Fonts;
  readonly #canvas: Canvas;
  readonly #backdrops = new Backdrops();

  constructor(source: FontSource, tell: (message: string) => void) {
    this.fonts = new Fonts(source, tell);
    this.#canvas = new Canvas(this.fonts);
  }

  paint({ width, height, density, now, menu, device, hasGame, openMenu, ...notices }: Showing): Painting {
    const canvas = this.#canvas, scale = scaleFor(width, height, density), targets: Target[] = [];
    const marks = canvas.record(width, height, scale, (whole) => {
      if (menu.isOpen) {
        const { view } = menu, backdrops = this.#backdrops;
        LAYOUTS[view.page.layout ?? "list"]({ canvas, backdrops, menu, view, whole, now, device, hasGame, targets });
      }
      paintCorners(canvas, whole, notices.status, notices.overlays);
      paintMessages(canvas, { ...whole, height: whole.height - (menu.isOpen ? HINTS_HEIGHT : 0) }, notices.messages);
      if (!openMenu) return;
      const box = { x: 12, y: 12, width: 44, height: 44 };
      canvas.rounded(box, 22, Color.TAG);
      canvas.icon(box, "menu", 24, Color.TEXT);
      targets.push({ box, label: t("Menu"), click: openMenu });
    });
    return { marks, targets, scale };
  }
}
