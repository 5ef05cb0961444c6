import { assert, assertEquals } from "@std/assert";
import { turned } from "../../../frontend/session/picture/picture.ts";
import { runFrames } from "../../support/demo.ts";
import { tempFolder, testWith } from "../../support/tools.ts";
import { COMPILER, setBatteryWords, startProject, writeProject } from "./projects.ts";

const SCENE = `#include "assets.h"
static BATTERY volatile u16 fails;
int main(void) {
  for (u16 column = 0; column < 16; column += background_hills.columns) draw_background(&background_hills, column, 0);
  print(&text_font, 2, 3, "Upright");
  print_number(&text_font, 5, 5, 1234, 6);
#ifdef SCREEN_ROTATION
  scroll_background(13, 5);
#else
  BACKGROUND_X = 13, BACKGROUND_Y = 5;
#endif
  for (;; next_frame()) {
    for (u16 i = 0; i < 4; i++) {
      draw_sprite(&sprite_ship, i & 1, 50 * i - 9, 60, i * SPRITE_FLIP_X);
      draw_sprite(&sprite_coin, i, 30 * i, 100, i * SPRITE_FLIP_X);
    }
    assert(!fails);
  }
}`;

/** The top left square, which both shapes of screen have. */
const corner = ({ pixels, width }) =>
  Array.from({ length: 224 * 200 }, (_, i) => pixels[(i / 224 | 0) * width + i % 224]);

testWith([COMPILER], "a vertical game is written upright, and shows what a horizontal one does", async () => {
  using folder = tempFolder();
  const pictures = [];
  for (const rotation of [0, 90, 270]) {
    const project = { files: { "src/main.c": SCENE }, settings: `rotation = ${rotation}` };
    const { core } = await startProject(writeProject(folder.file(`game${rotation}`), project));
    assertEquals(core.get_system_av_info().rotation, rotation);
    pictures.push(corner(turned(runFrames(core, 20), rotation)));
    setBatteryWords(core, 1);
    // Its first word, "Assertion", is in the same place on every screen.
    const report = corner(turned(runFrames(core, 10), rotation));
    pictures.push(report.filter((_, i) => i % 224 < 80 && i < 24 * 224));
  }
  assert(new Set(pictures[0]).size > 30 && new Set(pictures[1]).size === 2);
  pictures.forEach((picture, i) => assert(String(picture) === String(pictures[i % 2]), `picture ${i}`));
});
