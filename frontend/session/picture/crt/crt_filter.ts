/** Decides, for the window and the page alike, whether a frame goes through the CRT shader or falls back. */
import { t } from "../../language/translate.ts";
import type { Settings } from "../../settings/settings.ts";
import { NoShaderError } from "./gl.ts";

/** Milliseconds between frames beyond which the pacer no longer catches up, and how many such in a row are too many. */
const SLOW_FRAME = 70;
const MOST_SLOW_FRAMES = 40;
/** A driver that draws with the CPU has one of these in its name. */
const SOFTWARE = /llvmpipe|softpipe|swrast|swiftshader|software|basic render|gdi generic/i;

/** A frontend's way of drawing through the shader. */
export interface ShaderSurface {
  /** The name of the driver's renderer. */
  readonly renderer: string;
}

export class CrtFilter<Surface extends ShaderSurface> {
  readonly #open: () => Surface;
  readonly #tell: (message: string) => void;
  #surface: Surface | undefined;
  #hasFailed = false;
  #lastFrame = Infinity;
  #slowFrames = 0;

  /** `open` throws a `NoShaderError` where the shader cannot run. */
  constructor(open: () => Surface, tell: (message: string) => void) {
    this.#open = open;
    this.#tell = tell;
  }

  /** What to draw this frame with; undefined to draw it plainly. Turning the setting off and on tries again. */
  surfaceFor({ crt }: Settings, now: number): Surface | undefined {
    if (!crt) this.#hasFailed = false;
    this.#slowFrames = crt && now - this.#lastFrame > SLOW_FRAME ? this.#slowFrames + 1 : 0;
    this.#lastFrame = now;
    if (!crt || this.#hasFailed) return undefined;
    try {
      const surface = this.#surface ??= this.#open();
      if (this.#slowFrames < MOST_SLOW_FRAMES || !SOFTWARE.test(surface.renderer)) return surface;
      this.#tell(t("Without a GPU the CRT filter is too slow, so plain scan lines are shown."));
    } catch (error) {
      if (!(error instanceof NoShaderError)) throw error;
      this.#tell(`${t("The CRT filter needs a GPU, so plain scan lines are shown.")} ${error.message}`);
    }
    this.#hasFailed = true;
  }

  /** The surface's context is gone. The next frame opens another. */
  forget(): void {
    this.#surface = undefined;
  }
}
