import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { turned } from "../../../frontend/session/picture/picture.ts";
import { busySet } from "../../plugins/system/mcr/program.ts";
import { showsSunset } from "../../support/demo.ts";
import { hasRoundCorners, ripple } from "../../support/scan_lines.ts";
import { tempFolder, testWith, until } from "../../support/tools.ts";
import { openWindow, PUPPET, WINDOW_TOOLS } from "./rig.ts";

const MESA = { Mesa: ["x86_64", "aarch64"].some((cpu) => existsSync(`/usr/lib/${cpu}-linux-gnu/dri/swrast_dri.so`)) };
const onMesa = (driver) => ({ SDL_RENDER_DRIVER: driver, LIBGL_ALWAYS_SOFTWARE: "1" });

/** Waits for a picture that passes a test, and gives it. */
const pictureWith = (desktop, test) =>
  until(`a picture with ${test}`, async () => {
    const picture = await desktop.picture();
    return test(picture) && picture;
  });

testWith([...WINDOW_TOOLS, MESA], "the CRT filter turns with the tube, and shares OpenGL with the menu", async () => {
  using folder = tempFolder();
  await using desktop = await openWindow(
    folder,
    ["demo", "--crt", "--rotate", "90"],
    "dummy",
    PUPPET,
    onMesa("opengl"),
  );
  await desktop.shows("Sunchaser");
  const isFiltered = (picture) =>
    picture.height === 896 && hasRoundCorners(picture) && showsSunset(turned(picture, 270));
  const picture = await pictureWith(desktop, isFiltered);
  assert(ripple(picture, 224, true) > 0.1 && ripple(picture, 224) < 0.02);
  await desktop.keys("Tab");
  await pictureWith(desktop, (shown) => !isFiltered(shown));
  await desktop.keys("Escape");
  await pictureWith(desktop, isFiltered);
  assertEquals([await desktop.end("SIGTERM"), desktop.log.includes("CRT")], [0, false]);
});

testWith(
  [...WINDOW_TOOLS, MESA],
  "the MCR has 240 lines, through OpenGL ES and where the filter falls back",
  async () => {
    using folder = tempFolder();
    Deno.writeFileSync(folder.file("wacko.zip"), busySet("wacko").data);
    for (const driver of ["opengles2", "software"]) {
      await using desktop = await openWindow(folder, ["wacko.zip", "--crt"], "dummy", PUPPET, onMesa(driver));
      await desktop.shows("Wacko");
      await pictureWith(desktop, (picture) => ripple(picture, 240) > 0.08);
      if (driver === "software") assertMatch(desktop.log, /CRT filter needs a GPU, so plain scan lines are shown/);
      else assert(!desktop.log.includes("CRT"), desktop.log);
    }
  },
);
