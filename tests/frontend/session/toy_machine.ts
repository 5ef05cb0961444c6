/** A machine small enough to reason about: it shows button A, and hums a tone, with two frames of lag in the picture. */
import { Core, i32, u8 } from "../../../mod.ts";
import { zipOf } from "../../support/stand_in.ts";

export const TOY_FILE = zipOf("toy.zip", { "toy.rom": Uint8Array.of(1) });

export const TOY = {
  kind: "system",
  name: "toy",
  sets: [],
  recognize: () => Promise.resolve({ name: "toy", title: "Toy", status: "working", files: [], archives: [] }),
  build(_, { arena, controls, audio }) {
    const state = arena.declare("toy", { ram: u8(256), pipeline: u8(3), time: i32() });
    const button = controls.button("p1.a", "A");
    const pixels = new Uint32Array(4);
    return {
      screen: { width: 2, height: 2, aspect: 1, rotation: 0, fps: 60 },
      pixels,
      memory: { main_ram: { view: state.ram } },
      battery: "main_ram",
      reset: () => state.time.fill(0),
      runFrame() {
        state.pipeline.copyWithin(1, 0)[0] = button.value;
        pixels.set([state.pipeline[2], state.time[0]]);
        for (let i = 0; i < 800; i++) audio.push(state.time[0] * 3 + i, button.value);
        state.ram[0] = ++state.time[0];
      },
    };
  },
};

export async function loadToy() {
  const core = new Core({ plugins: [TOY] });
  await core.load_game(TOY_FILE);
  return core;
}
