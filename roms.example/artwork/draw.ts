/** `deno task artwork`: draws and synthesises the assets of the demo and of the starter project. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically } from "../../frontend/homebrew/files.ts";
import { TEMPLATE } from "../../frontend/homebrew/template.ts";
import { blast, BLUE, boss, bullet, coin, dart, drone, RED, saucer, ship, shot } from "./actors.ts";
import { blend, type Canvas } from "./canvas.ts";
import { font, logo } from "./lettering.ts";
import { tune } from "./music.ts";
import { clouds, glitter, hills, ridge, sea, sky } from "./scenery.ts";
import { coinSound, demoSounds } from "./sounds.ts";

function write(project: string, pictures: Record<string, Canvas>, sounds: Record<string, Uint8Array>): void {
  for (const [name, art] of Object.entries(pictures)) writeAtomically(join(project, `assets/${name}.png`), art.png());
  for (const [name, wav] of Object.entries(sounds)) writeAtomically(join(project, `assets/${name}.wav`), wav);
}

const white = font(blend([0x98b0f0, 0xffffff, 0xffffff], 6));
const drawers = { sky, clouds, ridge, sea, glitter, drone, dart, saucer, boss, shot, bullet, blast, coin };
const demo = fileURLToPath(new URL("../demo", import.meta.url));
write(demo, {
  ...Object.fromEntries(Object.entries(drawers).map(([name, draw]) => [name, draw()])),
  red_ship: ship(RED),
  blue_ship: ship(BLUE),
  logo: logo("SUNCHASER"),
  white,
  gold: font(blend([0xf07030, 0xffd040, 0xfff8c0], 6)),
}, demoSounds());
writeAtomically(join(demo, "assets/theme.xm"), tune("Sunchaser", 0, 127));
writeAtomically(join(demo, "assets/boss.xm"), tune("Sunchaser: the boss", 3, 148));
write(TEMPLATE, { font: white, hills: hills(), ship: ship(RED), coin: coin() }, { coin: coinSound() });
