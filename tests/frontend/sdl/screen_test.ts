import { assert, assertEquals } from "@std/assert";
import { readFont } from "../../../frontend/font_files.ts";
import { Loop } from "../../../frontend/sdl/loop.ts";
import { App } from "../../../frontend/session/app.ts";
import { DEMO } from "../../support/tools.ts";

const [TARGETS_RESET, DEVICE_RESET] = [0x2000, 0x2001];

/** An SDL whose graphics device can be lost, with all its textures. It notes whether each one drawn had contents. */
function fakeSdl() {
  const filled = new Set(), events = [];
  const device = { generation: 0, isLost: false, drawn: [], events };
  const fill = (texture) => texture?.generation === device.generation && filled.add(texture);
  const calls = {
    SDL_CreateRenderer: () => ({}),
    SDL_GetRendererOutputSize: (_, width, height) => [width[0], height[0]] = [896, 672],
    SDL_CreateTexture: () => device.isLost ? null : { generation: device.generation },
    SDL_UpdateTexture: fill,
    SDL_SetRenderTarget: (_, texture) => fill(texture),
    SDL_RenderCopyEx: (_, texture) =>
      device.drawn.push(filled.has(texture) && texture.generation === device.generation),
    SDL_RenderCopy: (renderer, texture) => calls.SDL_RenderCopyEx(renderer, texture),
    SDL_PollEvent: (event) => events.length > 0 && (event.setUint32(0, events.shift(), true), true),
  };
  return { device, sdl: new Proxy(calls, { get: (_, name) => calls[name] ?? (() => 0) }) };
}

Deno.test("the game, its scan lines and the overlay are all drawn again after the graphics device is reset", async () => {
  const { device, sdl } = fakeSdl();
  const store = { read: () => undefined, write() {}, writeSoon: () => Promise.resolve(), describe: String };
  const app = new App({ store, speaker: { queued: () => 0, play() {} }, log() {}, readFont, search: () => ({}) }, {
    scanlines: true,
  });
  await app.load(DEMO);
  app.playback.isPaused = true;
  await app.interface.prepare();
  const loop = new Loop(sdl, { refreshRate: 60, density: 1, fit() {}, update() {} }, app);
  const draw = async () => {
    await app.interface.prepare();
    device.drawn = [];
    await loop.turn();
    return device.drawn;
  };
  // The game, its lines, the two together, and the four corners and the text of "Paused".
  const whole = Array(8).fill(true);
  await draw();
  assertEquals(await draw(), whole);
  for (const event of [DEVICE_RESET, TARGETS_RESET]) {
    device.generation++;
    device.isLost = true;
    device.events.push(event);
    assert(!(await draw()).some(Boolean));
    device.isLost = false;
    assertEquals(await draw(), whole);
  }
});
