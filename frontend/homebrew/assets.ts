/** Converts all of a project's assets. */
import type { Asset, Manifest } from "./manifest.ts";
import { type Picture, readPicture } from "./picture.ts";
import { type Sound, SoundSet } from "./sounds.ts";
import { type Sprite, SpriteSet } from "./sprites.ts";
import { BACKGROUND, TEXT, type TileMap, TileSet } from "./tiles.ts";

/** Where a cartridge's T ROM lies in the space that both tile layers read. */
const CARTRIDGE_TILES = 0x180000;

/** The sets that hold the data, and by name what the program needs to find each asset in them. */
export interface Assets {
  readonly textTiles: TileSet;
  readonly backgroundTiles: TileSet;
  readonly spriteSet: SpriteSet;
  readonly text: ReadonlyMap<string, TileMap>;
  readonly backgrounds: ReadonlyMap<string, TileMap>;
  readonly sprites: ReadonlyMap<string, Sprite>;
  readonly sounds: ReadonlyMap<string, Sound>;
  readonly roms: Readonly<Record<"t" | "a" | "b" | "m", Uint8Array>>;
}

export function convertAssets(manifest: Manifest): Assets {
  const picture = ({ path, transparent }: Asset): Picture => readPicture(path, transparent);
  // Text tiles go first, as their numbers reach only the T ROM's first 512 KB.
  const textTiles = new TileSet(TEXT, CARTRIDGE_TILES);
  const text = byName(manifest.text, (asset) => textTiles.add(picture(asset)));
  const backgroundTiles = new TileSet(BACKGROUND, textTiles.address + textTiles.rom.length);
  const backgrounds = byName(manifest.backgrounds, (asset) => backgroundTiles.add(picture(asset)));
  const spriteSet = new SpriteSet();
  const sprites = byName(manifest.sprites, (asset) => spriteSet.add(picture(asset), asset.width, asset.height));
  const soundSet = new SoundSet();
  const sounds = byName(manifest.sounds, (asset) => soundSet.add(asset));

  const t = new Uint8Array(backgroundTiles.address + backgroundTiles.rom.length - CARTRIDGE_TILES);
  for (const { rom, address } of [textTiles, backgroundTiles]) t.set(rom.bytes(), address - CARTRIDGE_TILES);
  const roms = { t, a: spriteSet.colors.bytes(), b: spriteSet.masks.bytes(), m: soundSet.rom.bytes() };
  return { textTiles, backgroundTiles, spriteSet, text, backgrounds, sprites, sounds, roms };
}

function byName<T>(assets: readonly Asset[], convert: (asset: Asset) => T): Map<string, T> {
  return new Map(assets.map((asset) => [asset.name, convert(asset)]));
}
