/**
 * Stands in for a game that cannot load, and shows why. RetroArch drops a core's message along with its game, and when a
 * launcher started it, it just exits.
 */
import { readFont } from "../font_files.ts";
import { flatten } from "../session/drawing/flatten.ts";
import { Painter } from "../session/interface/look/painter.ts";
import { Menu } from "../session/interface/menu.ts";
import { chooseLanguage, useLanguage } from "../session/language/languages.ts";
import { t } from "../session/language/translate.ts";
import { failurePage } from "../session/pages/failure_page.ts";
import { Command, PORTS, PortWord, Shared } from "./protocol.ts";

const [WIDTH, HEIGHT, FPS, SAMPLE_RATE] = [960, 720, 60, 48_000];
/** A cabinet may have no button that reaches the core, so its launcher gets the screen back after this long. */
const SECONDS = 30;

export class FailureScreen {
  readonly #header: Int32Array;
  readonly #input: Int32Array;
  readonly #pixels: Uint32Array;
  #frames = 0;
  /** The button that started the game may still be down. */
  #wasReleased = false;

  constructor(shared: ArrayBuffer) {
    this.#header = new Int32Array(shared, 0, Shared.INPUT / 4);
    this.#input = new Int32Array(shared, Shared.INPUT, PORTS * PortWord.COUNT);
    this.#pixels = new Uint32Array(shared, Shared.PIXELS, WIDTH * HEIGHT);
  }

  /** Paints the page, and gives the reply to `LOAD`: a game with no state and no memory, so that no save is replaced. */
  async show(why: string, language: string): Promise<string[]> {
    useLanguage(chooseLanguage("auto", [language]));
    const painter = new Painter({ read: readFont }, () => {});
    const menu = new Menu({ attempt: (action) => action(), mayClose: () => false });
    menu.open({ ...failurePage(why), subtitle: t("Press any button to close this.") });
    const size = { width: WIDTH, height: HEIGHT };
    const showing = { ...size, density: 1, now: 0, menu, device: "touch", hasGame: true, status: "" } as const;
    // Each painting may ask for another font.
    for (let revision = -1; revision !== painter.fonts.revision; await painter.fonts.settle()) {
      revision = painter.fonts.revision;
      const { marks } = painter.paint({ ...showing, messages: [], overlays: [] });
      this.#pixels.set(flatten({ ...size, angle: 0, marks }).pixels);
    }
    const [picture, nothing] = [[WIDTH, HEIGHT, 0, SAMPLE_RATE, 0, WIDTH / HEIGHT * 1e9, FPS * 1e9], Array(6).fill(0)];
    return [why, ...[...picture, ...nothing].map((number) => String(Math.round(number)))];
  }

  handle(command: number): string[] {
    if (command !== Command.RUN) return [""];
    const isPressed = this.#input.some((word, i) => i % PortWord.COUNT === PortWord.BUTTONS && word !== 0);
    this.#header[Shared.IS_OVER / 4] = Number(isPressed && this.#wasReleased || ++this.#frames >= SECONDS * FPS);
    this.#header[Shared.AUDIO_PAIRS / 4] = SAMPLE_RATE / FPS;
    this.#wasReleased ||= !isPressed;
    return [""];
  }
}
