import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { NO_INPUTS } from "../../../frontend/session/input/input_script.ts";
import { REWIND_BYTES, Rewinder } from "../../../frontend/session/play/rewind.ts";
import { Timeline } from "../../../frontend/session/play/timeline.ts";
import { Core } from "../../../mod.ts";
import { cartridgeOf } from "../../support/cartridge.ts";
import { loadToy } from "./toy_machine.ts";

const PRESSED = new Map([["p1.a", 1]]);

/** Presses A at frame 10. Gives the frame at which the picture answers, all the sound, and the final state. */
function answer(core, run_ahead) {
  const timeline = new Timeline(core), sound = [], corner = [];
  for (let frame = 0; frame < 20; frame++) {
    sound.push(timeline.advance(frame >= 10 ? PRESSED : NO_INPUTS, { run_ahead, rewind: true }).slice());
    corner.push(timeline.picture.pixels[0]);
  }
  return { frame: corner.findLastIndex((pixel) => pixel !== corner.at(-1)) + 1, sound, state: core.serialize() };
}

Deno.test("run-ahead hides as many frames of lag as it is given, and changes neither sound nor state", async () => {
  const plain = answer(await loadToy(), 0);
  assertEquals(plain.frame, 12);
  for (const [ahead, frame] of [[1, 11], [2, 10], [4, 10]]) {
    assertEquals(answer(await loadToy(), ahead), { ...plain, frame });
  }
});

Deno.test("a cartridge with two frames of lag answers two frames sooner with run-ahead 2", async () => {
  // deno-fmt-ignore
  const cartridge = cartridgeOf([
    0x33fc, 0x1808, 0x00b0, 0xe000, // loop: MOVE.W #$1808,$B0E000   only the backdrop; vertical blank's interrupt on
    0x4e72, 0x2000,                 //       STOP #$2000
  ], [
    0x4279, 0x00b0, 0xe000,         //       CLR.W $B0E000
    0x33c1, 0x00a0, 0x07fe,         //       MOVE.W D1,$A007FE      the backdrop shows what was read two frames ago
    0x3200,                         //       MOVE.W D0,D1
    0x3039, 0x00c0, 0x8000,         //       MOVE.W $C08000,D0
    0x4ef9, 0x0010, 0x0250,         //       JMP loop
  ]);
  const play = async (ahead) => {
    const core = new Core();
    await core.load_game(cartridge);
    return answer(core, ahead);
  };
  const plain = await play(0);
  assertEquals(await play(2), { ...plain, frame: plain.frame - 2 });
  assertEquals(plain.frame, 12);
});

Deno.test("rewind goes back frame by frame to the start, and play goes on from there", async () => {
  const core = await loadToy(), timeline = new Timeline(core), states = [];
  const advance = () => (timeline.advance(NO_INPUTS, { run_ahead: 0, rewind: true }), core.serialize());
  for (let i = 0; i < 30; i++) states.push(advance());
  for (let i = 28; i >= 0; i--) assertEquals([timeline.rewind(), core.serialize()], [true, states[i]]);
  assertEquals(timeline.rewind(), false);
  assertEquals(advance(), states[1]);
});

Deno.test("Rewinder gives back any states exactly", () => {
  const state = fc.array(fc.constantFrom(0, 0, 1, -1), { minLength: 32, maxLength: 32 });
  fc.assert(
    fc.property(fc.array(state, { minLength: 1 }), (words) => {
      const states = words.map((each) => new Uint8Array(Int32Array.from(each).buffer)),
        rewinder = new Rewinder(128, 60);
      for (const each of states) rewinder.add(() => each);
      for (const each of states.slice(0, -1).reverse()) assertEquals(rewinder.back(), each);
      assertEquals(rewinder.back(), undefined);
    }),
    { seed: 1 },
  );
});

Deno.test("Rewinder holds a minute within its budget even if every byte changes in every frame", () => {
  const words = new Int32Array(80_000), rewinder = new Rewinder(words.byteLength, 60);
  let oldest;
  for (let frame = 1; frame <= 5000; frame++) rewinder.add(() => new Uint8Array(words.fill(frame).buffer));
  assert(rewinder.bytes <= REWIND_BYTES && REWIND_BYTES < 95e6);
  for (let state; (state = rewinder.back());) oldest = new Int32Array(state.buffer)[0];
  assert(5000 - oldest >= 3600, `it reaches back to frame ${oldest}`);
});
