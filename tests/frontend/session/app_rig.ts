/** The whole session with no window: a store in memory, and a speaker that only listens. */
import { readFont } from "../../../frontend/font_files.ts";
import { App } from "../../../frontend/session/app.ts";
import { MemoryStore } from "../../../frontend/session/files/store.ts";
import { DEMO } from "../../support/tools.ts";

export function textFiles(files = {}) {
  return new MemoryStore(new Map(Object.entries(files).map(([name, text]) => [name, new TextEncoder().encode(text)])));
}

export function makeApp(store = new MemoryStore(), flags = {}, files = [], host = {}) {
  const [log, sounds] = [[], []];
  const app = new App({
    store,
    speaker: { queued: () => 1344, play: (samples) => sounds.push(samples.slice()) },
    howToAddGames: () => "",
    readFont,
    log: (message) => log.push(message),
    findGames: (core) => core.audit_games({ files }),
    search: () => ({ files }),
    quits: 0,
    quit: () => app.host.quits++,
    ...host,
  }, flags);
  const rig = {
    app,
    store,
    log,
    sounds,
    text: (name) => new TextDecoder().decode(store.read(name)),
    run(frames = 1) {
      for (let i = 0; i < frames; i++) app.run(1, 0);
    },
    /** Taps each key, for a frame. */
    keys(...names) {
      for (const name of names) {
        app.input.key(name, true);
        rig.run();
        app.input.key(name, false);
      }
    },
    /** Goes to each of the menu's items in turn, and chooses it. */
    choose(...labels) {
      for (const label of labels) {
        const { items, selected } = app.menu.view, index = items.findIndex((item) => item.label === label);
        if (index < 0) throw new Error(`No ${label} among ${items.map((item) => item.label)}`);
        rig.keys(...Array((index - selected + items.length) % items.length).fill("Down"), "Return");
      }
    },
  };
  return rig;
}

export async function playDemo(store, flags) {
  const rig = makeApp(store, flags);
  await rig.app.start(DEMO);
  return { ...rig, session: rig.app.session, core: rig.app.session.core };
}
