import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { Arena, u8 } from "../../core/arena.ts";
import { StateError } from "../../core/errors.ts";
import { StateFormat } from "../../core/save_state.ts";

function machine(contents, game = "toy/game") {
  const sections = Object.entries(contents).map(([name, bytes]) => ({ name, bytes: Uint8Array.from(bytes) }));
  const format = new StateFormat(game, sections);
  return {
    load: (state) => format.load(state),
    save() {
      const state = new Uint8Array(format.size).fill(0xee);
      format.save(state);
      return state;
    },
    contents: () => Object.fromEntries(sections.map(({ name, bytes }) => [name, [...bytes]])),
  };
}

Deno.test("any state loads back whole, also from an odd place in a longer buffer", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(255)), { maxLength: 8 }), (fields) => {
      const source = machine(Object.fromEntries(fields.map((bytes, i) => [`f${i}`, bytes])));
      const target = machine(Object.fromEntries(fields.map((bytes, i) => [`f${i}`, bytes.map(() => 0x55)])));
      target.load(Uint8Array.of(0, ...source.save(), 1, 2, 3).subarray(1));
      assertEquals(target.contents(), source.contents());
    }),
    { seed: 2 },
  );
});

Deno.test("sections are found by name, whatever their order", () => {
  const target = machine({ b: [0], a: [0, 0] });
  target.load(machine({ a: [1, 2], b: [3] }).save());
  assertEquals(target.contents(), { a: [1, 2], b: [3] });
});

Deno.test("every flipped bit and every cut is refused, and changes nothing", () => {
  const state = machine({ a: [1, 2, 3], b: [4] }).save();
  const target = machine({ a: [9, 9, 9], b: [9] });
  for (let bit = 0; bit < state.length * 8; bit++) {
    assertThrows(() => target.load(state.with(bit >> 3, state[bit >> 3] ^ 1 << (bit & 7))), StateError);
  }
  for (let length = 0; length < state.length; length++) {
    assertThrows(() => target.load(state.subarray(0, length)), StateError);
  }
  assertEquals(target.contents(), { a: [9, 9, 9], b: [9] });
});

Deno.test("a state of another game, of another machine or of a later release is refused with the reason", () => {
  const target = machine({ a: [9] });
  assertThrows(() => target.load(machine({ a: [1] }, "toy/other").save()), StateError, "toy/other");
  assertThrows(() => target.load(machine({ a: [1, 2] }).save()), StateError, "about a");
  assertThrows(() => target.load(machine({ a: [1], extra: [2] }).save()), StateError, "about extra");
  assertThrows(() => target.load(machine({ a: [1] }).save().with(8, 3)), StateError, "Update");
  assertEquals(target.contents(), { a: [9] });
});

Deno.test("an earlier state leaves what it lacks as at power-on, and is then given to the migrations", () => {
  const arena = new Arena(1 << 16);
  const { kept } = arena.declare("chip", { kept: u8() });
  const { added, wider } = arena.since(2, () => arena.declare("chip", { added: u8(), wider: u8(2) }));
  arena.migrate({ version: 2, retired: ["chip.wider"], apply: (stored) => wider.fill(stored.get("chip.wider")[0]) });
  added[0] = 7;
  const format = new StateFormat("toy/game", arena.sections, arena.migrations);
  const contents = () => [...kept, ...added, ...wider];
  const earlier = (fields) => machine(fields).save().with(8, 1);

  added[0] = 9;
  format.load(earlier({ "chip.kept": [1], "chip.wider": [5] }));
  assertEquals(contents(), [1, 7, 5, 5]);
  format.load(machine({ "chip.wider": [3, 4], "chip.added": [2], "chip.kept": [1] }).save());
  assertEquals(contents(), [1, 2, 3, 4]);
  assertThrows(() => format.load(earlier({ "chip.wider": [5] })), StateError, "about chip.kept");
  assertThrows(() => format.load(earlier({ "chip.kept": [8], "chip.lost": [5] })), StateError, "about chip.lost");
  assertThrows(() => format.load(machine({ "chip.kept": [8], "chip.wider": [5, 5] }).save()), StateError, "chip.added");
  assertEquals(contents(), [1, 2, 3, 4]);
});
