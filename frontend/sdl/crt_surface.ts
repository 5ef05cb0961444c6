/** Draws through the CRT shader between the commands of an SDL renderer, in that renderer's OpenGL context. */
import type { ShaderSurface } from "../session/picture/crt/crt_filter.ts";
import { GL, NoShaderError } from "../session/picture/crt/gl.ts";
import { CORNER_ATTRIBUTE, Tube } from "../session/picture/crt/tube.ts";
import type { Placement } from "../session/picture/layout.ts";
import type { Picture } from "../session/picture/picture.ts";
import { bindOpenGl, type OpenGl } from "./open_gl.ts";
import { type Sdl, textAt } from "./sdl.ts";

// deno-fmt-ignore
const State = {
  VIEWPORT: 0xba2, BLEND: 0xbe2, SCISSOR_TEST: 0xc11, UNPACK_ROW_LENGTH: 0xcf2, RENDERER: 0x1f01, ACTIVE_TEXTURE: 0x84e0,
  ARRAY_BUFFER_BINDING: 0x8894, CURRENT_PROGRAM: 0x8b8d,
} as const;
/** `SDL_RendererInfo`, which begins with the driver's name, takes no more than so many 64-bit words. */
const INFO_WORDS = 16;
/** SDL's drivers that have shaders of this kind. */
const SHADER_DRIVERS = ["opengl", "opengles2"];

/** SDL's name for the driver behind a renderer. */
function driverOf(sdl: Sdl, renderer: Deno.PointerValue): string {
  const info = new BigUint64Array(INFO_WORDS);
  sdl.SDL_GetRendererInfo(renderer, info);
  return textAt(Deno.UnsafePointer.create(info[0]));
}

export function hasShaders(sdl: Sdl, renderer: Deno.PointerValue): boolean {
  return SHADER_DRIVERS.includes(driverOf(sdl, renderer));
}

/** It lasts as long as its renderer. */
export class CrtSurface implements ShaderSurface {
  readonly renderer: string;
  readonly #sdl: Sdl;
  readonly #handle: Deno.PointerValue;
  readonly #gl: OpenGl;
  readonly #tube: Tube;
  readonly #hasRowLength: boolean;

  /** Throws a `NoShaderError` if the renderer cannot run the shader. */
  constructor(sdl: Sdl, handle: Deno.PointerValue) {
    const driver = driverOf(sdl, handle);
    if (!SHADER_DRIVERS.includes(driver)) throw new NoShaderError(`SDL has no OpenGL here, only "${driver}".`);
    this.#sdl = sdl;
    this.#handle = handle;
    this.#hasRowLength = driver === "opengl";
    this.#gl = bindOpenGl(sdl);
    // Whoever asks Mesa for its software renderer wants the filter however slow it is.
    this.renderer = Deno.env.get("LIBGL_ALWAYS_SOFTWARE") ? "" : this.#gl.getString(State.RENDERER);
    this.#tube = this.#borrowContext(() => new Tube(this.#gl));
  }

  draw(picture: Picture, placement: Placement, width: number, height: number): void {
    this.#borrowContext(() => this.#tube.draw(picture, placement, width, height));
  }

  /** SDL remembers what it last set and does not set it again, so all must be put back as it was. */
  #borrowContext<T>(action: () => T): T {
    const gl = this.#gl;
    this.#sdl.SDL_RenderFlush(this.#handle);
    const [[program], [unit], [buffer], [x, y, width, height]] = [
      State.CURRENT_PROGRAM,
      State.ACTIVE_TEXTURE,
      State.ARRAY_BUFFER_BINDING,
      State.VIEWPORT,
    ].map((name) => gl.getIntegers(name));
    const enabled = [State.BLEND, State.SCISSOR_TEST].filter((capability) => gl.isEnabled(capability));
    const usesAttribute = gl.isAttribEnabled(CORNER_ATTRIBUTE);
    for (const capability of enabled) gl.disable(capability);
    // This one SDL sets before each upload.
    if (this.#hasRowLength) gl.pixelStorei(State.UNPACK_ROW_LENGTH, 0);
    try {
      return action();
    } finally {
      for (const capability of enabled) gl.enable(capability);
      if (!usesAttribute) gl.disableVertexAttribArray(CORNER_ATTRIBUTE);
      gl.useProgram(program);
      gl.activeTexture(unit);
      gl.bindBuffer(GL.ARRAY_BUFFER, buffer);
      gl.viewport(x, y, width, height);
    }
  }
}
