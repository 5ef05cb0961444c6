/**
 * What the player reads is written in English, inside {@link t}, and looked up in the catalogue of their language.
 * The language belongs to the process, as a C program's locale does, so that any module can word a message.
 */

/** By English text, its translation. Both have the same `{names}`. */
export type Catalogue = Readonly<Record<string, string>>;

let catalogue: Catalogue = {};

export function useCatalogue(chosen: Catalogue): void {
  catalogue = chosen;
}

/** Translates a text, and then fills in each `{name}`. A text that the catalogue lacks stays in English. */
export function t(english: string, values: Readonly<Record<string, string | number>> = {}): string {
  const text = Object.hasOwn(catalogue, english) ? catalogue[english] : english;
  return text.replace(/\{(\w+)\}/g, (whole, name) => Object.hasOwn(values, name) ? String(values[name]) : whole);
}

/** Marks a text in a table of constants as one to translate. Pass it through {@link t} where it is shown. */
export function translatable<Text extends string>(english: Text): Text {
  return english;
}
