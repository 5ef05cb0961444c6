/** What the library and the menu cost: `deno task bench:library`. Drawing by SDL or the browser is not counted. */
import process from "node:process";
import { readFont } from "../../frontend/font_files.ts";
import { App } from "../../frontend/session/app.ts";
import { MemoryStore } from "../../frontend/session/files/store.ts";
import { keepLastPicture } from "../../frontend/session/library/last_picture.ts";
import { Core } from "../../mod.ts";
import { ALL_SETS, writeHollowSets } from "../support/hollow_sets.ts";
import { DEMO, tempFolder } from "../support/tools.ts";

const FRAME = 1000 / 60;
const SCREENS = { "640x480": [640, 480], "4K": [3840, 2160] };

/** Milliseconds of processor time, which a busy machine does not stretch. */
async function cost(action) {
  const before = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

using folder = tempFolder();
writeHollowSets(folder.path);
const store = new MemoryStore();
const newApp = () =>
  new App({
    store,
    readFont,
    speaker: { queued: () => 1344, play() {} },
    log: console.error,
    howToAddGames: () => "",
    findGames: (core) => core.audit_games({ rompath: [folder.path] }),
    search: () => ({}),
  });

async function showWhole(app, viewport) {
  for (let fonts = 0; fonts < 3; fonts++) {
    await app.interface.prepare();
    app.interface.scene(viewport, 0);
  }
}

const first = newApp();
const listing = await cost(() => first.showLibrary());
const painting = await cost(() => showWhole(first, { width: 3840, height: 2160, angle: 0 }));
console.log(
  `Opening ${ALL_SETS.length} sets at 4K, from cold: ${(listing + painting).toFixed(0)} ms, ` +
    `${((listing + painting) / listing).toFixed(1)} times the ${listing.toFixed(0)} ms of finding them`,
);

const playing = newApp(), session = await playing.load(DEMO);
for (let frame = 0; frame < 600; frame++) playing.run(1, 0);
for (const { name } of ALL_SETS) keepLastPicture(store, name, session.timeline.picture, session.av);

for (const [name, [width, height]] of Object.entries(SCREENS)) {
  const app = newApp(), viewport = { width, height, angle: 0 }, costs = [];
  await app.showLibrary();
  await showWhole(app, viewport);
  for (const key of ["Down", "Up", "Down"]) {
    app.input.key(key, true);
    for (let frame = 0; frame < 90; frame++) {
      const now = costs.length * FRAME;
      costs.push(
        await cost(async () => {
          app.run(1, now);
          app.interface.scene(viewport, now);
          await new Promise((resolve) => setTimeout(resolve));
        }),
      );
    }
    app.input.key(key, false);
  }
  const shares = [0.5, 0.99].map((share) => `${(100 * quantile(costs, share) / FRAME).toFixed(0)}%`);
  console.log(
    `Scrolling at ${name}, every tile with a picture: ${shares.join(" (median) and ")} (99th percentile) of a frame`,
  );
}

const bare = new Core(), viewport = { width: 3840, height: 2160, angle: 0 }, totals = [0, 0];
await bare.load_game(DEMO);
for (let frame = 0; frame < 600; frame++) bare.run_frame();
for (let round = 0; round < 20; round++) {
  const repeated = (action) => cost(() => Array.from({ length: 100 }, action));
  totals[0] += await repeated(() => void bare.run_frame());
  totals[1] += await repeated(() => void playing.interface.scene(viewport, 0));
}
console.log(
  `The interface with the menu shut: ${(100 * totals[1] / totals[0]).toFixed(2)}% of emulating the demo's frame`,
);
