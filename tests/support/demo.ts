/** The demo, and what tests can tell from its memory and its picture. */
import { Core } from "../../mod.ts";
import { DEMO } from "./tools.ts";

export const DEMO_NAME = "cart-sunchaser";
/** The sizes of some of its sprites, as the sprite list has them. */
export const Size = { SHIP: 3 << 9 | 24, BOSS: 10 << 9 | 104, SHOT: 2 << 9 | 6, LOGO: 22 << 9 | 52 };

export async function loadDemo(options = {}) {
  const core = new Core();
  await core.load_game(DEMO, { options });
  return core;
}

export function runFrames(core, count) {
  let frame;
  for (let i = 0; i < count; i++) frame = core.run_frame();
  return frame;
}

/** The entries of one size in the sprite list at the start of main RAM. */
export function spritesIn(ram, size) {
  const words = new DataView(ram.buffer, ram.byteOffset), found = [];
  for (let at = 0; at < 0xa00 && words.getUint16(at + 8); at += 10) {
    const [x, y] = [words.getUint16(at), words.getUint16(at + 2)];
    if (words.getUint16(at + 8) === size) found.push({ x: x & 0x7ff, y: y & 0x3ff, scale: x >> 11 });
  }
  return found;
}

/** True if a picture, at any size, has the demo's dark sky, its bright sun and its blue sea where they belong. */
export function showsSunset({ pixels, width, height }) {
  const anywhere = (xs, y, test) =>
    xs.map((x) => pixels[Math.floor(y * height) * width + Math.floor(x * width)])
      .some((pixel) => test(pixel >> 16 & 0xff, pixel & 0xff));
  const across = [0.6, 0.63, 0.67, 0.7, 0.73];
  return anywhere(across, 0.01, (red, blue) => red < 40 && blue > 20) &&
    anywhere(across, 0.53, (red, blue) => red > 240 && blue < 160) &&
    anywhere(across, 0.99, (red, blue) => blue > red + 40);
}
