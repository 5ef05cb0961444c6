/** `accurate` draws only when a write is about to change the picture. A renderer that is called for each line must agree. */
import { assert, assertEquals } from "@std/assert";
import { Core } from "../../../../mod.ts";
import { ReferenceRenderer } from "../../../../plugins/video/igs023/reference.ts";
import { cartridgeOf } from "../../../support/cartridge.ts";
import { seeded } from "../../cpu/cpu_rig.ts";
import { assertSamePixels } from "./rig.ts";

const long = (value) => [value >>> 16, value & 0xffff];

/** A loop of writes all over the picture's memories and registers, with pauses of up to some lines between them. */
function scribbler(random) {
  const targets = [
    () => 0x900000 + random(0x1000),
    () => 0x904000 + random(0x2000),
    () => 0x907000 + random(448),
    () => 0xa00000 + random(0x1400),
    () => 0xa007fe,
    () => 0xb00000 + 0x1000 * (2 + random(5)),
  ];
  const code = [0x46fc, 0x2700];
  for (let i = 0; i < 150; i++) {
    const address = targets[random(targets.length)]() & ~1;
    // ADDI.W #n,D0; ANDI.W #$3FF,D0; then MOVE.W or MOVE.B D0 to the address, or MOVE.W through A0.
    code.push(0x0640, random(0x400), 0x0240, 0x3ff);
    code.push(
      ...[[0x33c0, ...long(address)], [0x13c0, ...long(address + 1)], [0x41f9, ...long(address), 0x3080]][random(3)],
    );
    if (random(8) === 0) code.push(0x323c, random(600), 0x51c9, 0xfffe);
  }
  return [...code, 0x6000, 2 - 2 * code.length & 0xffff];
}

async function open(video, options, plugins = []) {
  const random = seeded(1), core = new Core({ plugins });
  const tiles = Uint8Array.from({ length: 0x20000 }, () => random());
  await core.load_game(cartridgeOf(scribbler(random), [], [], { t: tiles }), { options: { ...options, video } });
  for (let frame = 0; frame < 8; frame++) core.run_frame(false);
  core.get_memory("palette_ram").forEach((_, i, palette) => palette[i] = random());
  return core;
}

const byLine = { kind: "video", name: "lines", model: "igs023", create: (chip) => new ReferenceRenderer(chip) };

// Each instruction here writes once. A line that falls due within one is seen by bands, but not by a timer.
for (const options of [{}, { cpu: "interpreter" }, { wait_states: "off" }, { board: "loose" }]) {
  Deno.test(`bands give the picture and the state of single lines: ${JSON.stringify(options)}`, async () => {
    const [bands, lines] = [await open("accurate", options), await open("lines", options, [byLine])];
    for (let frame = 0; frame < 12; frame++) {
      const { pixels } = bands.run_frame();
      assertSamePixels(pixels, lines.run_frame().pixels, `frame ${frame}`);
      assert(new Set(pixels).size > 40);
    }
    assertEquals(bands.serialize(), lines.serialize());
  });
}

Deno.test("the renderer can change between any two frames, and frames can go undrawn", async () => {
  const [changing, steady] = [await open("fast", {}), await open("accurate", {})];
  for (const [video, draw] of [["accurate", true], ["fast", true], ["accurate", false], ["accurate", true]]) {
    changing.set_option("video", video);
    const { pixels } = changing.run_frame(draw), expected = steady.run_frame().pixels;
    if (video === "accurate" && draw) assertSamePixels(pixels, expected);
  }
  assertEquals(changing.serialize(), steady.serialize());
});

Deno.test("a renderer is called for each line, unless it takes bands; a quiet frame is then one band", async () => {
  for (
    const [takesBands, expected] of [[undefined, Array.from({ length: 224 }, (_, y) => [y, y + 1])], [true, [[0, 224]]]]
  ) {
    const calls = [], create = () => ({ followsBeam: true, takesBands, draw: (...lines) => calls.push(lines) });
    const core = new Core({ plugins: [{ ...byLine, create }] });
    await core.load_game(cartridgeOf([0x46fc, 0x2700, 0x60fe]), { options: { video: "lines" } });
    for (let frame = 0; frame < 8; frame++) core.run_frame(false);
    core.run_frame();
    assertEquals(calls, expected);
  }
});
