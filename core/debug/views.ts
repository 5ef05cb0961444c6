/** What a machine shows of its video and sound chips. Layers have names such as `text`, `background` and `sprites`. */

/** Pixels row by row, as `0xRRGGBB`. One whose top byte is not 0 is clear. */
export interface Bitmap {
  /** The pixels. */
  readonly pixels: Uint32Array;
  /** Pixels in a row. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
}

/** The palettes of one layer. */
export interface PaletteView {
  /** The layer that uses them. */
  readonly layer: string;
  /** Colours in each palette. */
  readonly size: number;
  /** All of its palettes, end to end, as `0xRRGGBB`. */
  readonly colors: Uint32Array;
}

/** The square tiles in ROM that a layer can use. */
export interface TileSet {
  /** That layer. */
  readonly layer: string;
  /** A tile's width and height. */
  readonly side: number;
  /** How many there are. */
  readonly count: number;
  /** How many palettes they can have. */
  readonly palettes: number;
  /** True if the layer has a map. */
  readonly hasMap: boolean;
}

/** A layer's whole map, which repeats both ways. */
export interface MapView extends Bitmap {
  /** Its cells, row by row. */
  readonly cells: readonly { readonly tile: number; readonly palette: number }[];
  /** For each line of the screen, the stretch of the map that it shows. */
  readonly visible: readonly { readonly x: number; readonly y: number; readonly width: number }[];
}

/** An entry of the sprite list. */
export interface SpriteView {
  /** Its place in the list. */
  readonly index: number;
  /** Its left edge on the raster. */
  readonly x: number;
  /** Its top edge. */
  readonly y: number;
  /** Its width, before any zoom. */
  readonly width: number;
  /** Its height, likewise. */
  readonly height: number;
  /** Its other fields, by the names that the hardware's description has for them. */
  readonly fields: Readonly<Record<string, string>>;
  /** Draws it, neither flipped nor zoomed, in the colours that it had when it was listed. */
  draw(): Bitmap;
}

/** One of a sound chip's voices. */
export interface VoiceView {
  /** `7`, or `1A` where there are several chips. */
  readonly name: string;
  /** Its amplitude, from 0 to 1. It is 0 for a voice that has stopped. */
  readonly volume: number;
  /** A tone's pitch, or the rate at which a sample is played. */
  readonly hz: number;
  /** Its other settings, by the names that the hardware's description has for them. */
  readonly fields: Readonly<Record<string, string>>;
}

/** A machine's chips, as they are at each call. Looking changes nothing. */
export interface ChipViews {
  /** The layers that can be hidden. */
  readonly layers: readonly string[];
  /** The tiles that there are. */
  readonly tileSets: readonly TileSet[];
  /** Leaves these layers, and no others, out of the frames that are drawn from now on. The game cannot tell. */
  hide(layers: readonly string[]): void;
  /** Every palette. */
  palettes(): PaletteView[];
  /** Draws some of a layer's tiles in one of its palettes. */
  tiles(layer: string, numbers: readonly number[], palette: number): Bitmap[];
  /** Draws a layer's map. */
  map(layer: string): MapView;
  /** The sprites that have anything to show. */
  sprites(): SpriteView[];
  /** Every voice. */
  voices(): VoiceView[];
}

/** What `inspect` gives: a machine's {@link ChipViews}, and what the core itself can tell of it. */
export interface Inspector extends ChipViews {
  /** The CPUs, by the names that `attach_debugger` takes. */
  readonly cpus: readonly string[];
  /** Where the main CPU sees the region `main_ram`, and in which order it keeps a number's bytes there. */
  readonly mainRam: { readonly address: number; readonly isBigEndian: boolean };
  /**
   * Has `listener` hear, after each frame, the part of it from 0 to 1 in which a CPU neither slept nor waited in a loop
   * that changes no register. That CPU is interpreted until this is called without a listener.
   */
  measureLoad(listener?: (load: number) => void, cpu?: string): void;
}

/** A pixel of a {@link Bitmap} that is clear. */
export const CLEAR = 0xff00_0000;
