/** Describes the converted assets to the C program. */
import type { Assets } from "./assets.ts";
import type { Music } from "./music/music.ts";
import type { Palettes } from "./palettes.ts";
import type { TileMap } from "./tiles.ts";

const NOTICE = "/* Written by `pack` from cartridge.toml. Changes made here are lost. */";

interface Definition {
  readonly declaration: string;
  readonly value: string;
  readonly comment: string;
}

/** The text of `assets.h` and `assets.c`. `scoreFile` says where the assembler finds the blocks of a song. */
export function describeAssets(
  assets: Assets,
  scoreFile: (index: number) => string,
): { header: string; source: string } {
  const { textTiles, backgroundTiles, spriteSet } = assets;
  const definitions: Definition[] = [
    ...[...assets.text].map(([name, map]) => defineMap(`text_${name}`, map)),
    ...[...assets.backgrounds].map(([name, map]) => defineMap(`background_${name}`, map)),
    ...[...assets.sprites].map(([name, { width, height, palette, masks }]) => ({
      declaration: `Sprite sprite_${name}`,
      value: `{${width}, ${height}, ${masks.length}, ${palette}, (const u32[])${list(masks)}}`,
      comment: `${masks.length} of ${width}x${height}, palette ${palette}`,
    })),
    ...[...assets.sounds].map(([name, { start, end, step, loops }]) => ({
      declaration: `Sound sound_${name}`,
      value: `{${hex(start)}, ${hex(end)}, ${step}, ${Number(loops)}}`,
      comment: `${end - start} bytes${loops ? ", looped" : ""}`,
    })),
    ...[...assets.music].map(([name, music]) => defineMusic(name, music)),
    ...assets.crashFont ? [defineMap("font_for_crashes", assets.crashFont)] : [],
    defineColors("text", textTiles.palettes),
    defineColors("backgrounds", backgroundTiles.palettes),
    defineColors("sprites", spriteSet.palettes),
  ];
  const header = `${NOTICE}
#ifndef ASSETS_H
#define ASSETS_H

#include "runtime.h"
${assets.music.size ? '#include "music.h"\n' : ""}
#define MUSIC_USED ${assets.music.size}
#define BLANK_TEXT_CELL ${hex(textTiles.blankCell)}
#define BLANK_BACKGROUND_CELL ${hex(backgroundTiles.blankCell)}
#define TEXT_PALETTES_USED ${textTiles.palettes.count}
#define BACKGROUND_PALETTES_USED ${backgroundTiles.palettes.count}
#define SPRITE_PALETTES_USED ${spriteSet.palettes.count}

${definitions.map(({ declaration, comment }) => `extern const ${declaration}; /* ${comment} */`).join("\n")}

#endif
`;
  const values = definitions.map(({ declaration, value }) => `const ${declaration} = ${value};\n`);
  const scores = [...assets.music.keys()].map((name, i) => includeFile(`score_of_${name}`, scoreFile(i)));
  return { header, source: `${NOTICE}\n#include "assets.h"\n\n${[...scores, ...values].join("\n")}` };
}

function defineMusic(name: string, { voices, firstPass, order, seconds }: Music): Definition {
  return {
    declaration: `Music music_${name}`,
    value: `{${voices}, ${firstPass}, ${order.length}, (const u32[])${list(order)}, score_of_${name}}`,
    comment: `${seconds.toFixed(1)} s, on voices ${32 - voices} to 31`,
  };
}

/** A score may be a megabyte, which the compiler would take long to read as numbers. */
function includeFile(name: string, path: string): string {
  const assembly = `.pushsection .rodata.${name}, "a"\n.balign 2\n${name}: .incbin "${path}"\n.popsection`;
  return `extern const u16 ${name}[];\n__asm__(${JSON.stringify(assembly)});\n`;
}

function defineMap(name: string, { columns, rows, cells }: TileMap): Definition {
  const value = `{${columns}, ${rows}, (const u32[])${list(cells)}}`;
  return { declaration: `Map ${name}`, value, comment: `${columns}x${rows} tiles` };
}

function defineColors(name: string, palettes: Palettes): Definition {
  const value = list(palettes.count ? palettes.words() : [0]);
  return { declaration: `u16 colors_of_${name}[]`, value, comment: `${palettes.count} of ${palettes.size} words` };
}

function list(values: readonly number[]): string {
  return `{${values.map((value, i) => `${i % 8 ? " " : "\n  "}${hex(value)},`).join("")}\n}`;
}

function hex(value: number): string {
  return `0x${value.toString(16)}`;
}
