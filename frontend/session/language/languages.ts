/** The languages that the interface speaks, and the choice among them. */
import { type Catalogue, useCatalogue } from "./translate.ts";
import { ZH_HANS } from "./zh_hans.ts";

export type Language = "en" | "zh-Hans";

/** Each language's name in itself. */
export const LANGUAGE_NAMES: Readonly<Record<Language, string>> = { en: "English", "zh-Hans": "简体中文" };
const CATALOGUES: Readonly<Record<Language, Catalogue>> = { en: {}, "zh-Hans": ZH_HANS };

/** The setting, or for `auto` the first of the system's languages that is offered. Any Chinese gets Simplified. */
export function chooseLanguage(setting: Language | "auto", system: readonly string[]): Language {
  if (setting !== "auto") return setting;
  return /^zh/i.test(system.find((tag) => /^(en|zh)(?![a-z])/i.test(tag)) ?? "") ? "zh-Hans" : "en";
}

export function useLanguage(language: Language): void {
  useCatalogue(CATALOGUES[language]);
}
