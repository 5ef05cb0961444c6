import { assertEquals } from "@std/assert";
import { place, scanlineProfile } from "../../../frontend/session/picture/layout.ts";
import { turned } from "../../../frontend/session/picture/picture.ts";
import { layered } from "../../../frontend/session/settings/settings.ts";

const PGM = { width: 448, height: 224, aspect: 4 / 3, rotation: 0 };

Deno.test("the picture keeps its aspect, and integer scaling gives whole lines", () => {
  assertEquals(place(PGM, layered(), 1920, 1080), {
    width: 1440,
    height: 1080,
    angle: 0,
    across: 3,
    down: 4,
    lineRows: 1,
  });
  const { width, height } = place(PGM, layered({ scaling: "integer" }), 1920, 1080);
  assertEquals([width, height], [1195, 896]);
  assertEquals(place(PGM, layered({ scaling: "integer" }), 200, 200).height, 150);
});

Deno.test("a vertical game stands upright, and fills a turned monitor", () => {
  const vertical = { ...PGM, rotation: 270 };
  assertEquals(place(vertical, layered(), 1920, 1080), {
    width: 1080,
    height: 810,
    angle: 270,
    across: 2,
    down: 3,
    lineRows: 1,
  });
  assertEquals(place(vertical, layered({ rotate: 90 }), 1920, 1080), place(PGM, layered(), 1920, 1080));
  assertEquals([...turned({ pixels: Uint32Array.of(1, 2, 3, 4, 5, 6), width: 3, height: 2 }, 90).pixels], [
    4,
    1,
    5,
    2,
    6,
    3,
  ]);
});

Deno.test("the MCR's scan lines are a field's where the window has no room for a frame's", () => {
  const rows = (height) =>
    place({ ...PGM, width: 512, height: 480 }, layered({ scanlines: true }), 4000, height).lineRows;
  assertEquals([400, 480, 672, 960].map(rows), [1, 4, 4, 2]);
});

Deno.test("scan lines darken the end of each line, and vanish where there is no room", () => {
  assertEquals([scanlineProfile(3), scanlineProfile(1)], [[1, 0.875, 0.5], [1]]);
});
