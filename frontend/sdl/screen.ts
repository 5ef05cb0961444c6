/** Draws the game and the interface into the window. */
import type { App } from "../session/app.ts";
import { CrtFilter } from "../session/picture/crt/crt_filter.ts";
import { place, type Placement, scanlineProfile } from "../session/picture/layout.ts";
import type { Picture } from "../session/picture/picture.ts";
import { CrtSurface, hasShaders } from "./crt_surface.ts";
import { InterfaceLayer } from "./interface_layer.ts";
import { cString, Format, NoWindowError, type Sdl, textAt } from "./sdl.ts";
import type { Window } from "./window.ts";

const Access = { STREAMING: 1, TARGET: 2 } as const;
const Blend = { NONE: 0, MULTIPLY: 4 } as const;
const VSYNC = 4;

/** What each texture is for, and so how it is made. */
const KINDS = {
  game: { format: Format.RGB, access: Access.STREAMING, blend: Blend.NONE, filter: "nearest" },
  smoothGame: { format: Format.RGB, access: Access.STREAMING, blend: Blend.NONE, filter: "linear" },
  enlarged: { format: Format.RGB, access: Access.TARGET, blend: Blend.NONE, filter: "linear" },
  scanlines: { format: Format.RGB, access: Access.STREAMING, blend: Blend.MULTIPLY, filter: "nearest" },
} as const;

interface Texture {
  readonly handle: Deno.PointerValue;
  readonly width: number;
  readonly height: number;
  /** What it was last filled from. */
  source?: unknown;
}

export class Screen {
  readonly #sdl: Sdl;
  readonly #window: Window;
  readonly #textures = new Map<keyof typeof KINDS, Texture>();
  readonly #size = [new Int32Array(1), new Int32Array(1)] as const;
  readonly #crt: CrtFilter<CrtSurface>;
  #renderer: Deno.PointerValue = null;
  #interface: InterfaceLayer | undefined;
  #waitsForRefresh = false;

  constructor(sdl: Sdl, window: Window, tell: (message: string) => void) {
    this.#crt = new CrtFilter(() => this.#openCrt(), tell);
    this.#sdl = sdl;
    this.#window = window;
  }

  /** With `waitsForRefresh`, this returns only when the display has taken the picture. */
  draw(app: App, now: number, waitsForRefresh: boolean): void {
    const sdl = this.#sdl, { session, settings } = app;
    if (!this.#renderer || waitsForRefresh !== this.#waitsForRefresh) this.#open(waitsForRefresh);
    const crt = session && this.#crt.surfaceFor(settings, now);
    sdl.SDL_GetRendererOutputSize(this.#renderer, ...this.#size);
    const [[windowWidth], [windowHeight]] = this.#size;
    const show = ({ handle }: Texture, width: number, height: number, angle: number): void => {
      const rectangle = Int32Array.of(windowWidth - width >> 1, windowHeight - height >> 1, width, height);
      sdl.SDL_RenderCopyEx(this.#renderer, handle, null, rectangle, angle, null, 0);
    };
    const placement = session && place(session.av, settings, windowWidth, windowHeight);
    const game = placement && !crt && this.#enlarge(session.timeline.picture, placement);
    sdl.SDL_RenderClear(this.#renderer);
    if (game) show(game, placement.width, placement.height, placement.angle);
    else if (placement) crt?.draw(session.timeline.picture, placement, windowWidth, windowHeight);
    this.#interface!.draw(app, windowWidth, windowHeight, now);
    sdl.SDL_RenderPresent(this.#renderer);
  }

  /** The graphics device was reset, and took the textures' contents with it. The next `draw` makes new ones. */
  dropTextures(): void {
    this.#interface?.dropTextures();
    for (const { handle } of this.#textures.values()) this.#sdl.SDL_DestroyTexture(handle);
    this.#textures.clear();
  }

  /** Scan lines are laid on before the picture is turned, so they run as they do on the cabinet's tube. */
  #enlarge({ pixels, width, height }: Picture, { across, down, lineRows }: Placement): Texture {
    const sdl = this.#sdl, isPlain = across * down === 1;
    const game = this.#texture(isPlain ? "smoothGame" : "game", width, height);
    this.#fill(game, pixels, undefined);
    if (isPlain) return game;
    const enlarged = this.#texture("enlarged", width * across, height * down), layers = [game];
    if (lineRows > 1) {
      const lines = this.#texture("scanlines", 1, height * down), profile = scanlineProfile(lineRows);
      const grey = (_: unknown, row: number): number => Math.round(255 * profile[row % lineRows]) * 0x010101;
      if (lines.source !== lineRows) this.#fill(lines, Uint32Array.from({ length: lines.height }, grey), lineRows);
      layers.push(lines);
    }
    sdl.SDL_SetRenderTarget(this.#renderer, enlarged.handle);
    for (const { handle } of layers) sdl.SDL_RenderCopyEx(this.#renderer, handle, null, null, 0, null, 0);
    sdl.SDL_SetRenderTarget(this.#renderer, null);
    return enlarged;
  }

  /** Where SDL's first choice is Direct3D or Metal, it is asked for OpenGL instead. */
  #openCrt(): CrtSurface {
    const sdl = this.#sdl;
    if (!hasShaders(sdl, this.#renderer)) {
      sdl.SDL_SetHint(cString("SDL_RENDER_DRIVER"), cString("opengl"));
      // Naming a driver would otherwise turn this off.
      sdl.SDL_SetHint(cString("SDL_RENDER_BATCHING"), cString("1"));
      this.#open(this.#waitsForRefresh);
    }
    return new CrtSurface(sdl, this.#renderer);
  }

  #open(waitsForRefresh: boolean): void {
    const sdl = this.#sdl;
    if (this.#renderer) sdl.SDL_DestroyRenderer(this.#renderer);
    this.#textures.clear();
    this.#crt.forget();
    this.#waitsForRefresh = waitsForRefresh;
    this.#renderer = sdl.SDL_CreateRenderer(this.#window.handle, -1, waitsForRefresh ? VSYNC : 0);
    if (!this.#renderer) throw new NoWindowError(`The window cannot be drawn in: ${textAt(sdl.SDL_GetError())}`);
    this.#interface = new InterfaceLayer(sdl, this.#renderer);
  }

  #texture(kind: keyof typeof KINDS, width: number, height: number): Texture {
    const sdl = this.#sdl, old = this.#textures.get(kind), { format, access, blend, filter } = KINDS[kind];
    // While the device is lost no texture can be made, so one that failed is tried again.
    if (old?.handle && old.width === width && old.height === height) return old;
    if (old?.handle) sdl.SDL_DestroyTexture(old.handle);
    sdl.SDL_SetHint(cString("SDL_RENDER_SCALE_QUALITY"), cString(filter));
    const texture = { handle: sdl.SDL_CreateTexture(this.#renderer, format, access, width, height), width, height };
    sdl.SDL_SetTextureBlendMode(texture.handle, blend);
    this.#textures.set(kind, texture);
    return texture;
  }

  #fill(texture: Texture, pixels: Uint32Array, source: unknown): void {
    this.#sdl.SDL_UpdateTexture(texture.handle, null, pixels as Uint32Array<ArrayBuffer>, texture.width * 4);
    texture.source = source;
  }
}
