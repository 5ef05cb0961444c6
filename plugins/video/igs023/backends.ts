import type { Renderer, VideoBackend } from "../../../core/contracts.ts";
import { hasWebAssembly } from "../../../core/wasm/module.ts";
import type { Igs023 } from "./igs023.ts";
import { ReferenceRenderer } from "./reference.ts";
import { SimdRenderer } from "./simd/renderer.ts";

function backend(name: string, followsBeam: boolean): VideoBackend<Igs023> {
  return {
    kind: "video",
    name,
    model: "igs023",
    create(chip, { arena, warn }): Renderer {
      if (hasWebAssembly("simd")) return new SimdRenderer(chip, arena, followsBeam);
      warn("This runtime lacks WebAssembly SIMD, so the picture is drawn more slowly.");
      return new ReferenceRenderer(chip, followsBeam);
    },
  };
}

/** Draws each line from the registers, the maps and the palette as they are when the beam gets there. */
export const igs023Accurate = backend("accurate", true);
/** Draws the whole picture from what they are at the frame's end. */
export const igs023Fast = backend("fast", false);
