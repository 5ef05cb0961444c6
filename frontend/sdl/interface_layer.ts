/** Draws the menu, the messages and the overlays over whatever the window's renderer holds. */
import type { App } from "../session/app.ts";
import { type Box, type ImageMark, type Scene, turnedBox } from "../session/drawing/scene.ts";
import { type Picture, turned } from "../session/picture/picture.ts";
import { cString, Format, type Sdl } from "./sdl.ts";

const STATIC = 0;
const Blend = { NONE: 0, ALPHA: 1 } as const;
/** A texture goes when it has not been drawn for so many frames. */
const LIFETIME = 8;

/** Its textures belong to one renderer: make a new layer with each new renderer. */
export class InterfaceLayer {
  readonly #sdl: Sdl;
  readonly #renderer: Deno.PointerValue;
  readonly #textures = new Map<Picture, { readonly handle: Deno.PointerValue; lastDrawn: number }>();
  readonly #rectangle = new Int32Array(4);
  #frames = 0;
  /** Textures are stored turned, since SDL turns about a centre, which can lie between two pixels. */
  #angle = 0;

  constructor(sdl: Sdl, renderer: Deno.PointerValue) {
    this.#sdl = sdl;
    this.#renderer = renderer;
  }

  /** Call it after the game is drawn and before the picture is presented. */
  draw(app: App, width: number, height: number, now: number): void {
    const scene = app.interface.scene({ width, height, angle: app.settings.rotate }, now);
    if (scene) this.#drawScene(scene);
    this.#frames++;
    for (const [picture, { lastDrawn }] of this.#textures) if (this.#frames - lastDrawn > LIFETIME) this.#drop(picture);
  }

  /** The next `draw` makes new ones. */
  dropTextures(): void {
    for (const picture of this.#textures.keys()) this.#drop(picture);
  }

  #drawScene(scene: Scene): void {
    const sdl = this.#sdl, renderer = this.#renderer;
    sdl.SDL_SetRenderDrawBlendMode(renderer, Blend.ALPHA);
    for (const mark of scene.marks) {
      const box = turnedBox(scene, mark.box);
      if (mark.kind === "clip") sdl.SDL_RenderSetClipRect(renderer, this.#asRectangle(box));
      else if (mark.kind === "fill") {
        const { color } = mark;
        sdl.SDL_SetRenderDrawColor(renderer, color >> 16 & 0xff, color >> 8 & 0xff, color & 0xff, color >>> 24);
        sdl.SDL_RenderFillRect(renderer, this.#asRectangle(box));
      } else sdl.SDL_RenderCopy(renderer, this.#textureOf(mark, scene.angle), null, this.#asRectangle(box));
    }
    sdl.SDL_RenderSetClipRect(renderer, null);
    sdl.SDL_SetRenderDrawBlendMode(renderer, Blend.NONE);
    sdl.SDL_SetRenderDrawColor(renderer, 0, 0, 0, 0xff);
  }

  #textureOf({ picture, hasAlpha, isSmooth }: ImageMark, angle: number): Deno.PointerValue {
    const sdl = this.#sdl;
    if (angle !== this.#angle) this.dropTextures();
    this.#angle = angle;
    let texture = this.#textures.get(picture);
    // While the device is lost no texture can be made, so one that failed is tried again.
    if (!texture?.handle) {
      const { pixels, width, height } = angle ? turned(picture, angle) : picture;
      sdl.SDL_SetHint(cString("SDL_RENDER_SCALE_QUALITY"), cString(isSmooth ? "linear" : "nearest"));
      const handle = sdl.SDL_CreateTexture(this.#renderer, hasAlpha ? Format.ARGB : Format.RGB, STATIC, width, height);
      sdl.SDL_SetTextureBlendMode(handle, hasAlpha ? Blend.ALPHA : Blend.NONE);
      sdl.SDL_UpdateTexture(handle, null, pixels as Uint32Array<ArrayBuffer>, width * 4);
      this.#textures.set(picture, texture = { handle, lastDrawn: 0 });
    }
    texture.lastDrawn = this.#frames;
    return texture.handle;
  }

  #drop(picture: Picture): void {
    const { handle } = this.#textures.get(picture)!;
    if (handle) this.#sdl.SDL_DestroyTexture(handle);
    this.#textures.delete(picture);
  }

  #asRectangle({ x, y, width, height }: Box): Int32Array<ArrayBuffer> {
    this.#rectangle.set([x, y, width, height]);
    return this.#rectangle;
  }
}
