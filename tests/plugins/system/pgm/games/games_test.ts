import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { choice } from "../../../../../core/options.ts";
import { family } from "../../../../../plugins/system/pgm/games/game.ts";
import { PGM_GAMES } from "../../../../../plugins/system/pgm/games/index.ts";

Deno.test("a clone inherits all but its version, and can drop a field or follow another entry", () => {
  const [, b, c, d] = family({
    a: { title: "A", version: "v1", year: 1999, timerInterrupt: false },
    b: { timerInterrupt: undefined },
    c: { like: "b", version: "v3" },
  }, { d: { like: "a", title: "D" } });
  assertEquals([b, c, d].map(({ title, parent, year, timerInterrupt }) => [title, parent, year, timerInterrupt]), [
    ["A", "a", 1999, undefined],
    ["A (v3)", "a", 1999, undefined],
    ["D", undefined, 1999, false],
  ]);
  assertThrows(() => family({ a: { like: "b" } }), Error, "does not come before");
});

Deno.test("a clone can choose another of its parent's regions", () => {
  const values = { China: 0, World: 5 };
  const games = family({ a: { regions: { values, default: "World" } }, b: { region: "China" } });
  assertEquals(games.map(({ regions }) => regions), [{ values, default: "World" }, { values, default: "China" }]);
});

Deno.test("every game has a name and a title of its own, and says why if it is not exact", () => {
  assertEquals(new Set(PGM_GAMES.map(({ name }) => name)).size, PGM_GAMES.length);
  for (const { name, title, status, note } of PGM_GAMES) {
    assertMatch(name, /^[a-z0-9]+$/);
    assertEquals(PGM_GAMES.find((game) => game.title === title)!.name, name);
    assertEquals(note === undefined, status === "working", name);
  }
});

Deno.test("every game's data is consistent", () => {
  for (const { name, regions, cipher, armCipher, armInternal, armExternal, scrambles, files } of PGM_GAMES) {
    if (regions) assert(regions.default in regions.values, name);
    const labels = Object.keys(regions?.values ?? {});
    assertEquals(new Set(labels.map((label) => choice(label).value)).size, labels.length, name);
    assertEquals(new Set(files.map((file) => file.name)).size, files.length, name);
    assert(!armCipher || armExternal, name);
    assert(!armExternal || armInternal, name);
    assertMatch((cipher ?? armCipher)?.table ?? "", /^([0-9a-f]{512})?$/, name);
    for (const lines of Object.values(scrambles ?? {}).flatMap(({ address, data }) => [address, data ?? []])) {
      assertEquals(lines.toSorted((a, b) => a - b), [...lines.keys()], name);
    }
  }
});
