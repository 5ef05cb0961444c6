import { assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { deflateSync, inflateSync } from "fflate";
import { packContainer, unpackContainer } from "../../../frontend/session/saves/container.ts";
import { rawDeflate } from "../../../frontend/session/saves/deflate.ts";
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

Deno.test("the runtime's deflate and a browser's read each other's data, within a limit", () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 2, max: 3, size: "large" }), (plain) => {
      assertEquals(inflateSync(rawDeflate.deflate(plain)), plain);
      assertEquals(rawDeflate.inflate(deflateSync(plain), plain.length), plain);
      assertThrows(() => rawDeflate.inflate(deflateSync(plain), plain.length - 1));
    }),
    { seed: 1 },
  );
});
