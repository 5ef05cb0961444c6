/** TrueType and OpenType fonts, read and shaped by HarfBuzz. */
import { Blob, Buffer, Face, Font, shape } from "harfbuzzjs";
import type { Typeface } from "./typeface.ts";

/** Throws unless the file is a font that maps some character to a glyph. */
export function readTypeface(name: string, file: Uint8Array): Typeface {
  const face = new Face(new Blob(file as Uint8Array<ArrayBuffer>)), font = new Font(face), buffer = new Buffer();
  const has = (codePoint: number): boolean => font.nominalGlyph(codePoint) !== undefined;
  if (!has(0x61) && face.collectUnicodes().length === 0) throw new Error("it is not a TrueType or OpenType font");
  const em = face.upem;
  return {
    name,
    has,
    shape(text) {
      buffer.reset();
      buffer.addText(text);
      buffer.guessSegmentProperties();
      shape(font, buffer);
      const positions = buffer.getGlyphPositions();
      return buffer.getGlyphInfos().map(({ codepoint: id }, i) => {
        const { xAdvance, xOffset, yOffset } = positions[i];
        return { id, advance: xAdvance / em, x: xOffset / em, y: yOffset / em };
      });
    },
    outline: (id) =>
      font.glyphToJson(id).map(({ type, values }) => ({ type, values: values.map((unit) => unit / em) })),
  };
}
