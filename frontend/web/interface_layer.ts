/// <reference lib="dom" />
import type { App } from "../session/app.ts";
import type { ImageMark, Scene } from "../session/drawing/scene.ts";
import type { Picture } from "../session/picture/picture.ts";

/** Draws the menu, the messages and the overlays on a canvas of their own, which lies over the game's. */
export class InterfaceLayer {
  readonly #context: CanvasRenderingContext2D;
  readonly #images = new WeakMap<Picture, OffscreenCanvas>();
  #shown: Scene | undefined;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.#context = canvas.getContext("2d")!;
  }

  draw(app: App, now: number): void {
    const { canvas } = this, context = this.#context;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio) || 1
    );
    app.interface.density = devicePixelRatio;
    const scene = app.interface.scene({ width, height, angle: app.settings.rotate }, now);
    if (scene === this.#shown) return;
    this.#shown = scene;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.clearRect(0, 0, width, height);
    if (!scene) return;
    const begin = (): void => {
      context.save();
      context.translate(width / 2, height / 2);
      context.rotate(scene.angle * Math.PI / 180);
      context.translate(-scene.width / 2, -scene.height / 2);
    };
    begin();
    for (const mark of scene.marks) {
      const { x, y, width, height } = mark.box;
      if (mark.kind === "clip") {
        context.restore();
        begin();
        context.beginPath();
        context.rect(x, y, width, height);
        context.clip();
      } else if (mark.kind === "fill") {
        context.fillStyle = `#${((mark.color << 8 | mark.color >>> 24) >>> 0).toString(16).padStart(8, "0")}`;
        context.fillRect(x, y, width, height);
      } else {
        context.imageSmoothingEnabled = mark.isSmooth;
        context.drawImage(this.#imageOf(mark), x, y, width, height);
      }
    }
    context.restore();
  }

  #imageOf({ picture, hasAlpha }: ImageMark): OffscreenCanvas {
    if (!this.#images.has(picture)) {
      const { pixels, width, height } = picture, alpha = hasAlpha ? 0 : 0xff000000;
      // A canvas has red in the lowest byte.
      const swapped = pixels.map((color) => alpha | color & 0xff00ff00 | color >> 16 & 0xff | (color & 0xff) << 16);
      const image = new OffscreenCanvas(width, height),
        bytes = new Uint8ClampedArray(swapped.buffer, 0, 4 * width * height);
      image.getContext("2d")!.putImageData(new ImageData(bytes, width, height), 0, 0);
      this.#images.set(picture, image);
    }
    return this.#images.get(picture)!;
  }
}
