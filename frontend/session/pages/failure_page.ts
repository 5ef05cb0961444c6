import type { Item, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";

/** Says why a game cannot be loaded. */
export function failurePage(why: string, ...answers: readonly Item[]): Page {
  return { title: t("This game cannot start"), text: why, layout: "dialog", items: () => [...answers] };
}
