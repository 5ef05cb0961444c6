import { assert, assertEquals, assertMatch } from "@std/assert";
import { CrtFilter } from "../../../frontend/session/picture/crt/crt_filter.ts";
import { NoShaderError } from "../../../frontend/session/picture/crt/gl.ts";
import { Glow } from "../../../frontend/session/picture/crt/glow.ts";

/** Gives how many of 100 frames, so many milliseconds apart, went through the shader; and what was said. */
function play(open, interval, told = [], filter = new CrtFilter(open, (message) => told.push(message))) {
  const frames = Array.from({ length: 100 }, (_, i) => filter.surfaceFor({ crt: true }, i * interval));
  return { filtered: frames.filter(Boolean).length, told, filter };
}

Deno.test("the filter gives up, and says so once, only where a software renderer would slow the game", () => {
  const on = (renderer) => () => ({ renderer });
  assertEquals([play(on("llvmpipe (LLVM 15)"), 30).filtered, play(on("A graphics card"), 100).filtered], [100, 100]);
  const { filtered, told } = play(on("llvmpipe (LLVM 15)"), 100);
  assertEquals([filtered, told.length], [40, 1]);
});

Deno.test("a shader that is refused is told with the reason, and tried again when the setting is", () => {
  let isRefused = true;
  const { filtered, told, filter } = play(() => {
    if (isRefused) throw new NoShaderError("No room.");
    return { renderer: "" };
  }, 16);
  assertEquals([filtered, told.length], [0, 1]);
  assertMatch(told[0], /scan lines are shown\. No room\./);
  isRefused = false;
  assertEquals([false, true].map((crt) => filter.surfaceFor({ crt }, 0)), [undefined, { renderer: "" }]);
});

Deno.test("the glow keeps an even colour, and spreads a bright patch a little", () => {
  const picture = { pixels: new Uint32Array(448 * 224).fill(0x804020), width: 448, height: 224 };
  for (const pixel of new Glow().follow(picture).pixels) {
    assert(
      [[16, 0x80], [8, 0x40], [0, 0x20]].every(([shift, level]) => Math.abs((pixel >> shift & 0xff) - level) <= 1),
    );
  }
  picture.pixels = picture.pixels.map((_, i) => i % 448 < 7 ? 0xff0000 : 0);
  assertEquals([...new Glow().follow(picture).pixels.subarray(0, 3)], [213 << 16, 139 << 16, 0]);
});
