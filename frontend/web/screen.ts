/// <reference lib="dom" />
import type { App } from "../session/app.ts";
import { CrtFilter } from "../session/picture/crt/crt_filter.ts";
import { place, type Placement, scanlineProfile } from "../session/picture/layout.ts";
import type { Picture } from "../session/picture/picture.ts";
import { CrtSurface } from "./crt_surface.ts";

const OPAQUE = 0xff000000;

/** A canvas that is not on the page. */
class Layer {
  readonly canvas = new OffscreenCanvas(1, 1);
  readonly context = this.canvas.getContext("2d")!;
  #image = new ImageData(1, 1);

  resize(width: number, height: number): void {
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
  }

  /** A canvas has red in the lowest byte. `alpha` is ORed in. */
  fill({ pixels, width, height }: Picture, alpha: number): this {
    this.resize(width, height);
    if (this.#image.width !== width || this.#image.height !== height) this.#image = new ImageData(width, height);
    const target = new Uint32Array(this.#image.data.buffer);
    for (let i = 0; i < target.length; i++) {
      target[i] = alpha | pixels[i] & 0xff00ff00 | pixels[i] >> 16 & 0xff | (pixels[i] & 0xff) << 16;
    }
    this.context.putImageData(this.#image, 0, 0);
    return this;
  }
}

/** Draws the game on the page's canvas. */
export class Screen {
  readonly #context: CanvasRenderingContext2D;
  readonly #layers = { game: new Layer(), lines: new Layer(), enlarged: new Layer() };
  readonly #crt: CrtFilter<CrtSurface>;

  constructor(readonly canvas: HTMLCanvasElement, tell: (message: string) => void) {
    this.#crt = new CrtFilter(() => new CrtSurface(() => this.#crt.forget()), tell);
    this.#context = canvas.getContext("2d", { alpha: false })!;
  }

  draw(app: App, now: number): void {
    const { canvas } = this, context = this.#context, { session, settings } = app;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio) || 1
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const show = (image: CanvasImageSource, across: number, down: number, angle: number): void => {
      context.translate(width >> 1, height >> 1);
      context.rotate(angle * Math.PI / 180);
      context.drawImage(image, -across >> 1, -down >> 1, across, down);
      context.resetTransform();
    };
    context.fillRect(0, 0, width, height);
    if (!session) return;
    const placement = place(session.av, settings, width, height), { picture } = session.timeline;
    const tube = this.#crt.surfaceFor(settings, now)?.draw(picture, placement);
    if (tube) show(tube, tube.width, tube.height, 0);
    else show(this.#enlarge(picture, placement).canvas, placement.width, placement.height, placement.angle);
  }

  #enlarge(picture: Picture, { across, down, lineRows }: Placement): Layer {
    const { game, lines, enlarged } = this.#layers, [width, height] = [picture.width * across, picture.height * down];
    enlarged.resize(width, height);
    enlarged.context.imageSmoothingEnabled = false;
    enlarged.context.drawImage(game.fill(picture, OPAQUE).canvas, 0, 0, width, height);
    if (lineRows === 1) return enlarged;
    const shades = scanlineProfile(lineRows).map((brightness) => Math.round(255 * (1 - brightness)) << 24);
    lines.fill(
      { pixels: Uint32Array.from({ length: height }, (_, row) => shades[row % lineRows]), width: 1, height },
      0,
    );
    enlarged.context.drawImage(lines.canvas, 0, 0, width, height);
    return enlarged;
  }
}
