/** Pages that ask the player one thing. */
import type { Press } from "../input/input_router.ts";
import { t } from "../language/translate.ts";
import type { Item, Outcome, Page, TextField } from "./page.ts";

/** Waits for any key or pad button. */
export function keyPrompt(title: string, text: string, take: (press: Press) => void): Page {
  return { title, text, layout: "dialog", items: () => [], capture: (press) => (take(press), "back") };
}

/** Asks before something that cannot be taken back. The safe answer is selected. */
export function confirmation(title: string, text: string, action: Item): Page {
  return { title, text, layout: "dialog", items: () => [{ label: t("Cancel"), choose: () => "back" }, action] };
}

/** Asks for a line of text. If `accept` throws, the player is told why and can mend the text. */
export function textPrompt(
  title: string,
  { text = "", placeholder = "" }: Partial<TextField>,
  accept: (text: string) => Outcome | Promise<Outcome>,
): Page {
  const field: TextField = { text, placeholder, accept: async () => await accept(field.text.trim()) ?? "back" };
  return { title, field, layout: "dialog", items: () => [{ label: t("Done"), choose: field.accept }] };
}
