/// <reference lib="dom" />
/** Draws through the CRT shader on a WebGL canvas that is not on the page. */
import type { ShaderSurface } from "../session/picture/crt/crt_filter.ts";
import { NoShaderError } from "../session/picture/crt/gl.ts";
import { Tube } from "../session/picture/crt/tube.ts";
import type { Placement } from "../session/picture/layout.ts";
import type { Picture } from "../session/picture/picture.ts";

export class CrtSurface implements ShaderSurface {
  readonly renderer: string;
  readonly #canvas = document.createElement("canvas");
  readonly #tube: Tube;

  /** Throws a `NoShaderError` if there is no WebGL. `onLost` hears when the browser takes the context away. */
  constructor(onLost: () => void) {
    const gl = this.#canvas.getContext("webgl", { alpha: false, antialias: false, depth: false });
    if (!gl) throw new NoShaderError("The browser offers no WebGL.");
    const unmasked = gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL;
    this.renderer = String(gl.getParameter(unmasked ?? gl.RENDERER));
    this.#canvas.addEventListener("webglcontextlost", onLost);
    this.#tube = new Tube(gl);
  }

  /** Gives a canvas with the picture as it stands on the screen, and no margin. */
  draw(picture: Picture, placement: Placement): HTMLCanvasElement {
    const canvas = this.#canvas, sides = [placement.width, placement.height];
    const [width, height] = placement.angle % 180 ? sides.reverse() : sides;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#tube.draw(picture, placement, width, height);
    return canvas;
  }
}
