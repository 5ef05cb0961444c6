/** Converts all of a project's assets. */
import { biosFont } from "./bios_font.ts";
import type { Asset, Manifest } from "./manifest.ts";
import { convertMusic, type Music } from "./music/music.ts";
import { checkPieces, type Picture, readPicture } from "./picture.ts";
import { type Rotation, turnPieces } from "./rotation.ts";
import { readSound, type Sound, SoundSet } from "./sounds.ts";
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
  readonly music: ReadonlyMap<string, Music>;
  /** Only a vertical game has one. */
  readonly crashFont: TileMap | undefined;
  readonly roms: Readonly<Record<"t" | "a" | "b" | "m", Uint8Array>>;
}

export async function convertAssets(manifest: Manifest): Promise<Assets> {
  const { rotation } = manifest;
  const picture = ({ path, transparent }: Asset): Picture => readPicture(path, transparent);
  // Text tiles go first, as their numbers reach only the T ROM's first 512 KB.
  const textTiles = new TileSet(TEXT, CARTRIDGE_TILES);
  const text = byName(manifest.text, (asset) => addMap(textTiles, TEXT.side, picture(asset), rotation));
  const crashFont = rotation ? addMap(textTiles, TEXT.side, biosFont(), rotation) : undefined;
  const backgroundTiles = new TileSet(BACKGROUND, textTiles.address + textTiles.rom.length);
  const backgrounds = byName(
    manifest.backgrounds,
    (asset) => addMap(backgroundTiles, BACKGROUND.side, picture(asset), rotation),
  );
  const spriteSet = new SpriteSet();
  const sprites = byName(manifest.sprites, (asset) => addSprite(spriteSet, picture(asset), asset, rotation));
  const soundSet = new SoundSet(), sounds = new Map<string, Sound>();
  for (const asset of manifest.sounds) sounds.set(asset.name, soundSet.add(asset, await readSound(asset.path)));
  const music = byName(manifest.music, ({ path }) => convertMusic(path, soundSet.rom));

  const t = new Uint8Array(backgroundTiles.address + backgroundTiles.rom.length - CARTRIDGE_TILES);
  for (const { rom, address } of [textTiles, backgroundTiles]) t.set(rom.bytes(), address - CARTRIDGE_TILES);
  const roms = { t, a: spriteSet.colors.bytes(), b: spriteSet.masks.bytes(), m: soundSet.rom.bytes() };
  return { textTiles, backgroundTiles, spriteSet, text, backgrounds, sprites, sounds, music, crashFont, roms };
}

function addMap(tiles: TileSet, side: number, picture: Picture, rotation: Rotation): TileMap {
  if (!rotation) return tiles.add(picture);
  checkPieces(picture, side, side, "tiles");
  return tiles.add(turnPieces(picture, side, side, rotation));
}

/** The result has the size that the player sees. */
function addSprite(sprites: SpriteSet, picture: Picture, asset: Asset, rotation: Rotation): Sprite {
  const { width = picture.width, height = picture.height } = asset;
  if (!rotation) return sprites.add(picture, width, height);
  checkPieces(picture, width, height, "frames");
  const turned = { ...turnPieces(picture, width, height, rotation), path: `${picture.path} (turned on its side)` };
  return { ...sprites.add(turned, height, width), width, height };
}

function byName<T>(assets: readonly Asset[], convert: (asset: Asset) => T): Map<string, T> {
  return new Map(assets.map((asset) => [asset.name, convert(asset)]));
}
