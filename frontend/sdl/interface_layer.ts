/** Draws the menu, the messages and the overlays over whatever the window's renderer holds. */
import type { App } from "../session/app.ts";
import { overlaySize } from "../session/picture/layout.ts";
import { cString, type Sdl } from "./sdl.ts";

const ARGB = 0x16362004;
const STREAMING = 1;
const ALPHA_BLEND = 1;

/** Its textures belong to one renderer: make a new layer with each new renderer. */
export class InterfaceLayer {
  readonly #sdl: Sdl;
  readonly #renderer: Deno.PointerValue;
  #texture: { readonly handle: Deno.PointerValue; readonly source: unknown } | undefined;

  constructor(sdl: Sdl, renderer: Deno.PointerValue) {
    this.#sdl = sdl;
    this.#renderer = renderer;
  }

  /** Call it after the game is drawn and before the picture is presented. */
  draw(app: App, windowWidth: number, windowHeight: number, now: number): void {
    const sdl = this.#sdl, { rotate } = app.settings;
    const [width, height, scale] = overlaySize(rotate, windowWidth, windowHeight);
    const overlay = app.overlay(width, height, now);
    if (!overlay) return;
    if (this.#texture?.source !== overlay) {
      this.dropTextures();
      sdl.SDL_SetHint(cString("SDL_RENDER_SCALE_QUALITY"), cString("nearest"));
      const handle = sdl.SDL_CreateTexture(this.#renderer, ARGB, STREAMING, width, height);
      sdl.SDL_SetTextureBlendMode(handle, ALPHA_BLEND);
      sdl.SDL_UpdateTexture(handle, null, overlay.pixels as Uint32Array<ArrayBuffer>, width * 4);
      this.#texture = { handle, source: overlay };
    }
    const [across, down] = [width * scale, height * scale];
    const rectangle = Int32Array.of(windowWidth - across >> 1, windowHeight - down >> 1, across, down);
    sdl.SDL_RenderCopyEx(this.#renderer, this.#texture.handle, null, rectangle, rotate, null, 0);
  }

  /** The next `draw` makes new ones. */
  dropTextures(): void {
    if (this.#texture) this.#sdl.SDL_DestroyTexture(this.#texture.handle);
    this.#texture = undefined;
  }
}
