import { assertEquals, assertStringIncludes } from "@std/assert";
import type { GameFile } from "../../../core/roms/api.ts";
import { zipOf } from "../../support/stand_in.ts";
import { ART, audit, BIOS, bytes, damaged, DUEL, JAPAN, load, MERGED } from "./toy_sets.ts";

const bios = zipOf("bios.zip", BIOS), duel = zipOf("duel.zip", DUEL);

async function summary(files: GameFile[], deep = false): Promise<string[]> {
  return (await audit({ files }, deep)).map(({ game, source, complete, problems }) =>
    [game?.name, source, complete ? "ok" : problems.map(({ name, problem }) => `${name}:${problem}`)].join(" ")
  );
}

Deno.test("audit() lists merged clones, and each source loads its game", async () => {
  const files = [zipOf("Duels.zip", MERGED), bios];
  assertEquals(await summary(files), ["duel Duels.zip ok", "bios bios.zip ok", "duelj duelj ok", "duelk duelk ok"]);
  for (const { game, source } of await audit({ files })) assertEquals((await load(source, { files })).name, game!.name);
});

Deno.test("audit() does not list clones that are not there", async () => {
  assertEquals(await summary([duel, bios]), ["duel duel.zip ok", "bios bios.zip ok"]);
});

Deno.test("audit() names every file that a set lacks", async () => {
  const broken = zipOf("duel.zip", { "art.u3": ART["art.u3"], "tune.u4": new Uint8Array(2) });
  assertEquals(await summary([broken, zipOf("duelj.zip", JAPAN)]), [
    "duel duel.zip code.u2:missing,tune.u4:wrong-size,new.u1:missing",
    "duelj duelj.zip tune.u4:wrong-size,new.u1:missing",
  ]);
});

Deno.test("audit() finds damage only when it is deep", async () => {
  const files = [damaged(duel, "tune"), bios];
  assertEquals((await summary(files))[0], "duel duel.zip ok");
  assertEquals((await summary(files, true))[0], "duel duel.zip tune.u4:damaged");
});

Deno.test("audit() counts a changed ROM as complete, with a warning", async () => {
  const [{ complete, warnings }] = await audit({ files: [zipOf("duel.zip", { ...DUEL, "art.u3": bytes("x") }), bios] });
  assertEquals([complete, warnings.length], [true, 1]);
});

Deno.test("audit() reports a broken archive with a set's name, lists unlisted games and ignores the rest", async () => {
  const junk = bytes("junk");
  const audits = await audit({
    files: [
      { name: "duel.zip", data: junk },
      { name: "other.zip", data: junk },
      zipOf("one chip in common.zip", { prom: ART["tune.u4"] }),
      zipOf("pong.zip", { "homemade.rom": junk }),
    ],
  });
  assertEquals(audits.map(({ game, complete }) => [game?.name, complete]), [[undefined, false], ["my-pong", true]]);
  assertStringIncludes(audits[0].warnings[0], "duel.zip cannot be opened");
});
