import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { packContainer, unpackContainer } from "../../../frontend/session/saves/container.ts";
import { StateError } from "../../../mod.ts";

Deno.test("a container gives back what went in, and is refused if it is cut or any byte of its body changes", () => {
  fc.assert(
    fc.property(fc.string(), fc.uint8Array(), fc.uint8Array(), fc.nat(), (facts, a, b, place) => {
      const file = packContainer("slot", { facts, parts: { a, b } }), body = file.indexOf(10) + 1;
      assertEquals(unpackContainer("slot", file), { facts, parts: { a, b } });
      assertThrows(() => unpackContainer("battery", file), StateError);
      assertThrows(() => unpackContainer("slot", file.subarray(0, place % file.length)), StateError);
      file[body + place % (file.length - body)] ^= 1;
      assertThrows(() => unpackContainer("slot", file), StateError, "damaged");
    }),
    { seed: 1 },
  );
});
