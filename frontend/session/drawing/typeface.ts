/** What the typesetter needs of a font. Lengths are in ems, with y upwards from the baseline. */

/** SVG's commands `M`, `L`, `Q`, `C` and `Z`, with absolute points. */
export interface PathCommand {
  readonly type: string;
  readonly values: readonly number[];
}

export interface ShapedGlyph {
  readonly id: number;
  readonly advance: number;
  /** Its offset from the pen. */
  readonly x: number;
  readonly y: number;
}

export interface Typeface {
  readonly name: string;
  has(codePoint: number): boolean;
  /** The glyphs for a text, with kerning, ligatures and accents placed. */
  shape(text: string): ShapedGlyph[];
  outline(id: number): PathCommand[];
}
