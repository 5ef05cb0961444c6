/** The SIMD renderer against the reference, on random scenes. */
import { Register, Table } from "../../../../plugins/video/igs023/layout.ts";
import { BUILT_IN_ZOOM, zoomFromTable } from "../../../../plugins/video/igs023/zoom.ts";
import { seeded } from "../../cpu/cpu_rig.ts";
import { videoRig } from "./rig.ts";

function noisyRig(random, how) {
  const rig = videoRig(how), { chip, masks, colors, tiles } = rig;
  for (const memory of [tiles, colors, chip.paletteRam]) memory.forEach((_, i) => memory[i] = random());
  masks.forEach((_, i) => masks[i] = [0, 0xffff][random(6)] ?? random());
  tiles.fill(0xff, 0, 0x10000);
  return rig;
}

/** Some tiles lie beyond the ROM. Most of the text is blank, in runs of one cell. */
function shuffleMaps({ videoRam }, random) {
  for (let at = 0; at < videoRam.length; at += 2) {
    if (at > Table.TEXT && at < Table.ROW_SCROLL && videoRam[at - 2] < 0x800 && random(8)) {
      videoRam.copyWithin(at, at - 2, at);
    } else {
      videoRam.set([random(at < Table.TEXT ? 220 : random(2) ? 0x800 : 0x1100), random()], at);
    }
  }
}

function shuffleSettings({ settings }, random) {
  settings.forEach((_, i) => settings[i] = random());
  if (random(3)) settings[Register.BACKGROUND_SCALE] = 0x610;
  if (random(4)) settings[Register.CONTROL] = 0;
}

/** A wild sprite has any size and any pointer, so its data often wraps round the ROMs. */
function shuffleSprites({ chip, masks }, random, count, isWild) {
  const scale = () => random(4) ? 16 : random(32);
  chip.shownSprites.fill(0);
  for (let i = 0; i < count; i++) {
    const header = random(isWild ? 0x10000 : 0x8000) % (masks.length - 1);
    if (!isWild) masks.set([random(), random(4)], header);
    const size = isWild ? random() : random(random(8) ? 8 : 40) << 9 | random(random(8) ? 80 : 300) || 1;
    const place = [scale() << 11 | random(700) - 200 & 0x7ff, scale() << 11 | random(400) - 150 & 0x7ff];
    chip.shownSprites.set([...place, random() & (isWild ? 0xffff : 0x7f80), header, size], 8 * i);
  }
}

for (const relaxed of [true, false]) {
  Deno.test(`still scenes have the reference's pixels, ${relaxed ? "with" : "without"} relaxed SIMD`, () => {
    const random = seeded(relaxed ? 1 : 2), rig = noisyRig(random, { relaxed });
    for (let scene = 0; scene < 90; scene++) {
      shuffleMaps(rig.chip, random);
      shuffleSettings(rig.chip, random);
      shuffleSprites(rig, random, scene === 0 ? 256 : random(40), scene % 15 === 1);
      rig.draw(`scene ${scene}`);
    }
  });
}

Deno.test("so have bands of lines, between which the registers, the maps and the palette change", () => {
  const random = seeded(3), rig = noisyRig(random), { chip } = rig;
  for (let scene = 0; scene < 12; scene++) {
    shuffleMaps(chip, random);
    shuffleSprites(rig, random, 30, false);
    for (let first = 0, end; first < 224; first = end) {
      end = Math.min(first + 1 + random(random(2) ? 3 : 30), 224);
      if (random(2)) shuffleSettings(chip, random);
      for (let i = 0; i < 20; i++) chip.paletteRam[random(0xa00)] = chip.videoRam[random(0x4000) | 1] = random();
      rig.draw(`scene ${scene}, lines ${first} to ${end}`, first, end);
    }
  }
});

Deno.test("so have sprites that are zoomed by any table", () => {
  const random = seeded(4), rig = noisyRig(random), table = new Uint16Array(32);
  for (let scene = 0; scene < 40; scene++) {
    table.forEach((_, i) => table[i] = [0, 0xffff, random() | random()][random(6)] ?? random());
    rig.chip.zoom = scene % 8 ? zoomFromTable(table) : BUILT_IN_ZOOM;
    shuffleSprites(rig, random, 60, false);
    rig.draw(`scene ${scene}`);
  }
});

Deno.test("so have sprites that wrap round the smallest ROMs many times", () => {
  const random = seeded(5), rig = noisyRig(random, { romSizes: [0x20000, 0x1000, 0x1000] });
  for (let scene = 0; scene < 30; scene++) {
    shuffleSprites(rig, random, 12, scene % 3 === 0);
    rig.draw(`scene ${scene}`);
  }
});
