import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { convertMusic } from "../../../../frontend/homebrew/music/music.ts";
import { PackError } from "../../../../frontend/homebrew/pack_error.ts";
import { SampleRom } from "../../../../frontend/homebrew/sample_rom.ts";
import { writeXm } from "../../../../roms.example/artwork/tracker.ts";
import { tempFolder } from "../../../support/tools.ts";
import { mod, MODULES, STEADY, xm } from "./modules.ts";

function convert(folder, file, rom = new SampleRom()) {
  Deno.writeFileSync(folder.file("song"), file);
  return convertMusic(folder.file("song"), rom);
}

Deno.test("each effect that is not supported is named once, with its first place", () => {
  using folder = tempFolder();
  const named = (file) => convert(folder, file).warnings.map((text) => text.split("warning: ")[1]);
  assertEquals(named(xm(["C-4 1,", "... .. .. Z10,... .. .. 880,... .. C4 8FF"])), [
    "effect Zxx is not supported, and is left out. It is first at position 1, row 0, channel 1.",
    "effect 8xx (panning: the board has one speaker) is not supported, and is left out. It is first at position 1, row 1, channel 1.",
    "the volume column's panning is not supported, and is left out. It is first at position 1, row 2, channel 1.",
  ]);
  assertEquals(named(mod(["C-4 1 .. EF4,... .. .. E01,"])).map((text) => text.slice(0, 10)), [
    "effect EFx",
    "effect E0x",
  ]);
});

Deno.test("a module that cannot be played is refused with the reason", () => {
  using folder = tempFolder();
  const everyChannel = writeXm({ patterns: [[Array(33).fill("C-4 1")]], instruments: [STEADY] });
  const long = { ...STEADY, levels: Array(1 << 20).fill(0), loop: undefined, bits: 8 };
  for (
    const [file, words] of [
      [new Uint8Array(), "is neither an XM nor a MOD"],
      [MODULES["scale.mod"].subarray(0, 1500), "is cut short in its patterns"],
      [MODULES["scale.xm"].subarray(0, 200), "is cut short in its header"],
      [xm([",,"]), "plays no note"],
      [everyChannel, "plays on 33 channels, and the chip has 32 voices"],
      [xm([`C-4 1${",".repeat(255)}`], { speed: 31, tempo: 32, orders: [0, 0] }), "more than 20 minutes"],
      [xm(["C-4 1"], { instruments: [long] }), "the limit is 1 MB"],
    ]
  ) assertThrows(() => convert(folder, file), PackError, words);
  assert(convert(folder, MODULES["scale.mod"].subarray(0, -100)).warnings[0].includes("cut short"));
});

Deno.test("a pattern that comes again, and a sample that two modules share, are stored once", () => {
  using folder = tempFolder();
  const rom = new SampleRom(),
    sizes = [3, 30].map((times) => {
      const { blocks } = convert(folder, xm(["C-4 1,E-4 1"], { orders: Array(times).fill(0) }), rom);
      return [blocks.length, rom.length];
    });
  assertEquals(sizes[0], sizes[1]);
});

Deno.test("a damaged module is refused or gives a score that the driver can follow", () => {
  using folder = tempFolder();
  const files = ["slides.mod", "flow.xm", "instruments.xm"].map((name) => MODULES[name]);
  const changes = fc.array(fc.tuple(fc.nat(1400), fc.nat(255)), { minLength: 1, maxLength: 12, size: "max" });
  const OPERANDS = { 0x20: 0, 0x40: 1, 0x60: 2, 0x80: 11, 0xa0: 3 };
  let played = 0;
  fc.assert(
    fc.property(fc.constantFrom(...files), changes, fc.nat(600), (original, changes, cut) => {
      const file = original.slice(0, original.length - cut);
      for (const [at, value] of changes) file[at] = value;
      let score;
      try {
        score = convert(folder, file);
      } catch (error) {
        return assert(error instanceof PackError, error.stack);
      }
      played++;
      assert(score.firstPass > 0 && score.firstPass < score.order.length);
      for (const start of new Set(score.order)) {
        const { blocks } = score, end = 2 * (start + 1 + (blocks[2 * start] << 8 | blocks[2 * start + 1]));
        let at = 2 * start + 2, last;
        while (at < end) at += 1 + ((last = blocks[at]) === 1 ? 0 : last === 2 ? 2 : OPERANDS[last & 0xe0]);
        assertEquals([at, last & 0xe0], [end, 0x20], "a block ends with a wait");
      }
    }),
    { seed: 17, numRuns: 120 },
  );
  assert(played > 30);
});
