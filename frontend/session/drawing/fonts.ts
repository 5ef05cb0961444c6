/** The interface's fonts. Each is read when a character first needs it. */
import { t } from "../language/translate.ts";
import { PLAIN_TYPEFACE } from "./plain_typeface.ts";
import type { Typeface } from "./typeface.ts";

/** The fonts that come with Coindoor. `cjk` has Chinese and Japanese, and is twenty times the size of the others. */
export type FontName = "regular" | "bold" | "icons" | "cjk";
export type Weight = "regular" | "bold" | "icons";

export interface FontSource {
  read(name: FontName): Promise<Uint8Array>;
  /** The player's own font, which comes before the others. */
  readonly own?: { readonly path: string; read(): Promise<Uint8Array> };
}

export class Fonts {
  /** Goes up whenever a font has arrived or failed, and so text may look different. */
  revision = 0;
  readonly #source: FontSource;
  readonly #tell: (message: string) => void;
  readonly #faces = new Map<FontName | "own", Typeface | Promise<void> | "failed">();

  constructor(source: FontSource, tell: (message: string) => void) {
    this.#source = source;
    this.#tell = tell;
  }

  /** What to draw a character with; undefined while that is still being read, or for an icon without its font. */
  faceFor(codePoint: number, weight: Weight): Typeface | undefined {
    const order = weight === "icons" ? [weight] : [...this.#source.own ? ["own" as const] : [], weight, "cjk" as const];
    let first: Typeface | undefined;
    for (const name of order) {
      const face = this.#face(name);
      if (face instanceof Promise) return undefined;
      if (face === "failed") continue;
      if (face.has(codePoint)) return face;
      first ??= face;
    }
    // A real font shows a box for a character that it lacks.
    return first ?? (weight === "icons" ? undefined : PLAIN_TYPEFACE);
  }

  /** Starts reading these, and waits for all that are being read. */
  async settle(...names: readonly FontName[]): Promise<void> {
    names.forEach((name) => this.#face(name));
    await Promise.all([...this.#faces.values()]);
  }

  #face(name: FontName | "own"): Typeface | Promise<void> | "failed" {
    if (!this.#faces.has(name)) this.#faces.set(name, this.#read(name));
    return this.#faces.get(name)!;
  }

  async #read(name: FontName | "own"): Promise<void> {
    const { own } = this.#source;
    try {
      const reading = async (): Promise<Uint8Array> => await (name === "own" ? own!.read() : this.#source.read(name));
      const [{ readTypeface }, file] = await Promise.all([import("./font_file.ts"), reading()]);
      this.#faces.set(name, readTypeface(name, file));
    } catch (error) {
      this.#faces.set(name, "failed");
      const reason = (error as Error).message.split("\n")[0];
      this.#tell(t("The font {font} cannot be used: {reason}", { font: name === "own" ? own!.path : name, reason }));
    }
    this.revision++;
  }
}
