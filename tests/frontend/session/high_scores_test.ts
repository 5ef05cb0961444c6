import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import fc from "fast-check";
import { FileError } from "../../../frontend/session/files/text_file.ts";
import { findScoreEntry } from "../../../frontend/session/saves/hiscore_dat.ts";
import { Recording } from "../../../frontend/session/saves/recording.ts";
import { cartridgeOf } from "../../support/cartridge.ts";
import { coindoor, tempFolder } from "../../support/tools.ts";
import { makeApp, textFiles } from "./app_rig.ts";

/** It dawdles for two frames, sets its table at 801000 to 11 22 33 44 whatever the battery kept, and idles. */
const FORGETFUL = cartridgeOf([0x303c, 0xffff, 0x51c8, 0xfffe, 0x23fc, 0x1122, 0x3344, 0x80, 0x1000, 0x60fe]);
const DAT = "; mine\nother:\ncart-test:\nthird:\n@:maincpu,program,801000,4,11,44\n";
const FILE = "hiscore/cart-test.hi";
const [DEFAULTS, RECORD] = [[0x11, 0x22, 0x33, 0x44], [0x99, 0x88, 0x33, 0x44]];

async function play(store, request) {
  const rig = makeApp(store), session = await rig.app.load(FORGETFUL, request);
  const table = session.core.get_memory("main_ram").subarray(0x1000, 0x1004);
  return { ...rig, session, table, shows: (frames = 12) => (rig.run(frames), [...table]) };
}

function storeWithRecord(dat = DAT) {
  const store = textFiles({ "hiscore.dat": dat });
  store.write(FILE, Uint8Array.from(RECORD));
  return store;
}

const parse = (text, game = "b") => findScoreEntry(new TextEncoder().encode(text), "f", game, () => true);

Deno.test("hiscore.dat is read in both of MAME's formats, with its delays, fills and comments", () => {
  const range = { address: 0x80a000, length: 0x40, first: 0, last: 0xff, fill: undefined };
  assertEquals(parse("a:\r\nB: ;x\r\n\r\nc:\r\n@delay=1.5\r\n@:maincpu,program,80A000,40,00,ff,f ; y\r\nd:\r\nbad"), {
    delay: 1.5,
    ranges: [{ ...range, fill: 15 }],
  });
  assertEquals(parse("b:\n0:80a000:40:00:ff\n\n0:80a000:40:00:ff").ranges, [range, range]);
  assertEquals(parse("bb:\n0:1:1:0:0"), undefined);
  for (const line of ["@:maincpu,program,zz", "@:audiocpu,program,0,1,0,0", "0:1:0:0:0", "0:1:1:100:0"]) {
    assertThrows(() => parse(`b:\n${line}`), FileError, "f, line 2");
  }
});

Deno.test("whatever hiscore.dat holds, it gives an entry, none, or a message", () => {
  const pieces = fc.constantFrom(
    "b:",
    "a:",
    "\n",
    "\n",
    "@:maincpu,program,",
    "0:",
    "1,",
    "ff",
    "@delay=",
    ";",
    "\xff",
    "\0",
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30 }), (parts) => {
      try {
        assert(parse(parts.join(""))?.ranges.every(({ length }) => length > 0) ?? true);
      } catch (error) {
        assert(error instanceof FileError, error);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a score outlasts quitting, a reset and an older state, though the battery has it at power-on", async () => {
  const store = textFiles({ "hiscore.dat": DAT }), first = await play(store);
  assertEquals(first.shows(), DEFAULTS);
  first.session.save(1);
  first.app.finish();
  assertEquals(store.read(FILE), undefined);
  first.table.set([0x11, 0x77]);
  first.app.finish();
  const second = await play(store);
  assertEquals(second.shows(), [0x11, 0x77, 0x33, 0x44]);
  second.table.set(RECORD);
  second.session.reset();
  assertEquals(second.shows(), RECORD);
  second.session.load(1);
  assertEquals(second.shows(), RECORD);
  assertEquals([[...store.read(FILE)], store.read(`${FILE}.old`)[1], second.log], [RECORD, 0x77, []]);
  second.session.restoreFactoryBattery();
  assertEquals([second.shows(), store.read(FILE)], [DEFAULTS, undefined]);
});

Deno.test("a replay neither gets scores nor keeps them, and a recording is not disturbed", async () => {
  const store = storeWithRecord(), replay = await play(store, { withoutSaves: true });
  assertEquals(replay.shows(), DEFAULTS);
  replay.table[1] = 1;
  replay.app.finish();
  const { session, shows } = await play(store);
  let file;
  session.startRecording((made) => (file = made, ""));
  assertEquals(shows(), DEFAULTS);
  session.stopRecording();
  assertEquals([shows(), [...store.read(FILE)], new Recording(file).frames], [RECORD, RECORD, 12]);
});

Deno.test("scores made online are not kept", async () => {
  const store = storeWithRecord(), { session, shows, table, app } = await play(store);
  shows();
  session.share("Not online.", (action) => action());
  table[1] = 1;
  app.finish();
  assertEquals([...store.read(FILE)], RECORD);
});

Deno.test("a bad hiscore.dat or score file gets a message, and play goes on", async () => {
  for (const [dat, message] of [["<html>", /lists no game/], [DAT.replace("801000", "901000"), /line 5: .* RAM/]]) {
    const { shows, log } = await play(storeWithRecord(dat));
    assertEquals(shows(), DEFAULTS);
    assertMatch(log.join(), message);
  }
  const { shows, log, store } = await play(storeWithRecord(DAT.replace(",4,11,44", ",2,11,22")));
  assertEquals([shows(), [...store.read(`${FILE}.damaged`)]], [DEFAULTS, RECORD]);
  assertMatch(log.join(), /do not fit/);
});

Deno.test("a headless run has the scores too", async () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("data", "hiscore"), { recursive: true });
  for (const [name, bytes] of storeWithRecord().files) Deno.writeFileSync(folder.file("data", name), bytes);
  Deno.writeFileSync(folder.file("test.zip"), FORGETFUL.data);
  await coindoor(folder, ["test.zip", "--headless", "--frames", "12", "--dump", "main_ram=ram.bin"]);
  assertEquals([...Deno.readFileSync(folder.file("ram.bin")).subarray(0x1000, 0x1004)], RECORD);
});
