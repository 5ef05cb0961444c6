/** A machine for four, small and quick, whose state depends on every input that it has ever had. It hums a tone. */
import { Core, i32, u8 } from "../../../mod.ts";
import { zipOf } from "../../support/stand_in.ts";

const BUTTONS = ["up", "down", "left", "right", "a", "b", "start", "coin"];

function system(pairs) {
  return {
    kind: "system",
    name: "tally",
    sets: [],
    recognize: ({ name, files }) => Promise.resolve({ name, title: "Tally", status: "working", files }),
    build(_, { arena, controls, audio, options }) {
      const state = arena.declare("tally", { ram: u8(64), sum: i32(), phase: i32() });
      const inputs = [1, 2, 3, 4].flatMap((player) => [
        ...BUTTONS.map((name) => controls.button(`p${player}.${name}`, name)),
        controls.declare({ kind: "dial", id: `p${player}.dial`, label: "Dial", direction: "x", keyStep: 1 }),
        controls.declare({ kind: "axis", id: `p${player}.stick_x`, label: "Stick", direction: "x", keyStep: 1 }),
      ]);
      inputs.push(controls.button("test", "Test"));
      const choices = ["easy", "hard"].map((value) => ({ value, label: value }));
      const level = options.declare({ key: "dip.level", label: "Level", group: "dip", choices, default: "easy" });
      const pixels = new Uint32Array(1);
      return {
        screen: { width: 1, height: 1, aspect: 1, rotation: 0, fps: 60 },
        pixels,
        memory: { main_ram: { view: state.ram } },
        battery: "main_ram",
        reset() {},
        runFrame() {
          let sum = state.sum[0] + level.index, pitch = 20;
          for (const { value } of inputs) {
            sum = Math.imul(sum, 31) + Math.round(value * 1e6) + 1 | 0;
            pitch += Math.abs(Math.sign(value));
          }
          pixels[0] = (state.sum[0] = sum) & 0xffffff;
          // Each control that is held raises the pitch, so a wrong guess leaves the wave in another phase.
          for (let i = 0; i < pairs; i++) {
            const sample = 10_000 * Math.sin((state.phase[0] = state.phase[0] + pitch & 0xfff) * Math.PI / 0x800);
            audio.push(sample, -sample);
          }
        },
      };
    },
  };
}

export async function loadTally({ name = "tally", rom = 1, options = {}, pairs = 1 } = {}) {
  const core = new Core({ plugins: [system(pairs)] });
  const game = await core.load_game(zipOf(`${name}.zip`, { "tally.rom": Uint8Array.of(rom) }), { options });
  return { core, game };
}
