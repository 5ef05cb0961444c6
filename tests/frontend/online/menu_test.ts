/** Two whole sessions in one process, worked by their menus and keys, with a relay on loopback. */
import { assert, assertEquals, assertMatch } from "@std/assert";
import { desktopPlatform } from "../../../frontend/online/desktop.ts";
import { offerOnlinePlay } from "../../../frontend/online/extension.ts";
import { Recording } from "../../../frontend/session/saves/recording.ts";
import { applyInputs } from "../../../frontend/session/input/input_script.ts";
import { DEMO_NAME, loadDemo } from "../../support/demo.ts";
import { DEMO, sleep, tempFolder } from "../../support/tools.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { makeApp, textFiles } from "../session/app_rig.ts";

async function twoPlayers(source, guestsFiles = []) {
  const cleanUp = new AsyncDisposableStack(), folder = cleanUp.use(tempFolder());
  const [host, guest] = ["Hal", "Ann"].map((name) => {
    const rig = makeApp(
      textFiles({ "settings.toml": `player_name = "${name}"` }),
      {},
      name === "Ann" ? guestsFiles : [],
    );
    const copy = (text) => Boolean(rig.clipboard = text);
    rig.online = offerOnlinePlay(
      rig.app,
      () => Promise.resolve(desktopPlatform(folder.path, { address: "127.0.0.1", port: 0 }, copy)),
    );
    cleanUp.defer(rig.online.close);
    rig.said = (pattern) => rig.log.some((line) => pattern.test(line));
    return rig;
  });
  /** Runs both, a frame each at a time, until something is so. */
  const playUntil = async (what, isSo) => {
    for (let frame = 0; !isSo(); frame++, await sleep(2)) {
      if (frame > 5000) {
        throw new Error(`Gave up waiting for ${what}:\n${host.log.join("\n")}\n${guest.log.join("\n")}`);
      }
      for (const rig of [host, guest]) rig.run();
    }
  };
  const openOnlinePage = async (rig) => {
    if (!rig.app.menu.isOpen) rig.keys("Tab");
    rig.choose("Play online");
    await playUntil("the page", () => rig.app.menu.page.title === "Play online");
  };
  await host.app.start(source);
  await guest.app.start(DEMO);
  await openOnlinePage(host);
  host.choose("Host this game");
  await playUntil("a link", () => host.clipboard);
  host.app.closeMenu();
  await openOnlinePage(guest);
  guest.choose("Join a game");
  const { field } = guest.app.menu.page;
  field.text = host.clipboard;
  guest.app.menu.act(field.accept);
  const play = async (frames) => {
    const end = host.app.session.frames + frames;
    await playUntil("frames", () => Math.min(host.app.session.frames, guest.app.session.frames) >= end);
  };
  const scoreboard = async (rig) => (await rig.online.load()).overlays()[0].rows;
  const seated = async () => {
    const play = await host.online.load();
    await playUntil("a seat", () => play.current.peer.members[1]?.isPlaying && !guest.app.menu.isOpen);
  };
  return {
    host,
    guest,
    playUntil,
    play,
    seated,
    openOnlinePage,
    scoreboard,
    [Symbol.asyncDispose]: () => cleanUp.disposeAsync(),
  };
}

Deno.test("a game is hosted, joined, recorded and left from the menu, and cannot be rewound, loaded or reset", async () => {
  await using game = await twoPlayers(DEMO);
  const { host, guest } = game;
  await game.seated();
  const guestsFiles = new Map(guest.store.files);
  const [first, second, last] = await game.scoreboard(host);
  assertEquals([first, second.slice(0, 2)], [["P1", "Hal", "you"], ["P2", "Ann"]]);
  assertMatch(`${second[2]}; ${last}`, /^\d+ ms; Delay \d, rollback \d+$/);

  host.app.press("save_state");
  host.app.press("record");
  for (const hotkey of ["load_state", "reset", "pause", "step"]) {
    host.log.length = 0;
    host.app.press(hotkey);
    assertEquals(host.log, ["That cannot be done in an online game."], hotkey);
  }
  guest.app.input.key("5", true);
  await game.play(40);
  await game.openOnlinePage(guest);
  guest.choose("Show the players", "Your seat");
  assertEquals((await guest.online.load()).overlays(), []);
  await game.playUntil("the move", () => host.said(/Ann is now player 3/));
  guest.app.closeMenu();
  guest.app.input.key("1", true);
  await game.play(40);

  await game.openOnlinePage(host);
  host.choose("End the online game");
  const state = host.app.session.core.serialize();
  await game.playUntil("the end", () => guest.said(/The host has ended the game/));
  const ending = (rig) => rig.log.join().match(/Ended at frame \d+, checksum \w+/)[0];
  assertEquals(ending(guest), ending(host));
  assertEquals([host.app.session.restriction, guest.app.session.restriction], [undefined, undefined]);
  guest.app.finish();
  assertEquals(guest.store.files, guestsFiles);

  host.app.press("record");
  const recording = new Recording(host.store.read(`recordings/${DEMO_NAME}.recording`));
  const core = await loadDemo(),
    script = recording.start(core, (parting) => assert(false, parting)),
    pressed = new Set();
  for (let frame = 0; frame < recording.frames; frame++) {
    const inputs = script.next();
    for (const id of inputs.keys()) pressed.add(id);
    applyInputs(core, core.list_controls(), inputs);
    core.run_frame(false);
    script.frameRan();
  }
  assertEquals(core.serialize(), state);
  assert(pressed.has("p2.coin") && pressed.has("p3.start"), [...pressed].join());
});

Deno.test("a guest who lacks the game is told which it is, and joins on starting their own copy", async () => {
  const tron = busySet("tron");
  await using game = await twoPlayers(tron);
  await game.playUntil("the advice", () => game.guest.said(/The host plays Tron.*Start your own copy/));
  await game.guest.app.start(tron);
  await game.seated();
  await game.play(10);
  assertEquals([game.guest.app.session.game.name, game.guest.app.session.withoutSaves], ["tron", true]);
});
