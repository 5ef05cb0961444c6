import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { PGM_GAMES } from "../../../../../plugins/system/pgm/games/index.ts";
import { applyCipher, unless, when } from "../../../../../plugins/system/pgm/roms/cipher.ts";

Deno.test("applyCipher() flips a rule's bits where all its conditions hold, and XORs the table into the high byte", () => {
  const words = new Uint16Array(6).fill(0x1000);
  applyCipher({ rules: [[0x01, when(1, 1)], [0x80, unless(3, 0), when(4, 0)]], table: "0a0b0c", tableShift: 1 }, words);
  assertEquals([...words], [0x1a00, 0x1a81, 0x1b80, 0x1b81, 0x1c00, 0x1c01]);
});

Deno.test("applyCipher() gives each word the key of its own index, for every game's cipher", () => {
  const length = 0x200000 - 7;
  for (const cipher of new Set(PGM_GAMES.flatMap((game) => game.cipher ?? game.armCipher ?? []))) {
    const words = new Uint16Array(length);
    applyCipher(cipher, words);
    for (const i of fc.sample(fc.noBias(fc.nat(length - 1)), { seed: 5, numRuns: 300 })) {
      let key = parseInt(cipher.table?.substr((i >> (cipher.tableShift ?? 0) & 0xff) * 2, 2) ?? "0", 16) << 8;
      for (const [bits, ...conditions] of cipher.rules) {
        if (conditions.every(({ mask, value, equal }) => ((i & mask) === value) === equal)) key ^= bits;
      }
      assertEquals(words[i], key);
    }
  }
});
