/// <reference lib="dom" />
import type { App } from "../session/app.ts";
import { overlaySize } from "../session/picture/layout.ts";

/** Draws the menu, the messages and the overlays on a canvas of their own, which lies over the game's. */
export class InterfaceLayer {
  readonly #context: CanvasRenderingContext2D;
  #shown: unknown;

  constructor(readonly canvas: HTMLCanvasElement) {
    this.#context = canvas.getContext("2d")!;
  }

  draw(app: App, now: number): void {
    const { canvas } = this, context = this.#context, { rotate } = app.settings;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio) || 1
    );
    const [across, down, scale] = overlaySize(rotate, width, height), overlay = app.overlay(across, down, now);
    if (overlay === this.#shown) return;
    this.#shown = overlay;
    Object.assign(canvas, { width, height });
    if (!overlay) return;
    const source = new OffscreenCanvas(across, down);
    const pixels = overlay.pixels.map((color) => color & 0xff00ff00 | color >> 16 & 0xff | (color & 0xff) << 16);
    source.getContext("2d")!.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), across, down), 0, 0);
    context.translate(width >> 1, height >> 1);
    context.rotate(rotate * Math.PI / 180);
    context.imageSmoothingEnabled = false;
    context.drawImage(source, -across * scale >> 1, -down * scale >> 1, across * scale, down * scale);
  }
}
