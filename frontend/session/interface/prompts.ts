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
  return keyboardPage(title, field, field.accept!);
}

export const KEYS_ACROSS = 10;
const KEY_ROWS = ["1234567890", "qwertyuiop", "asdfghjkl-", "zxcvbnm.:/", "_#?=&@"];

/** Keys on the screen, for typing with a pad, a mouse or a finger. A real keyboard works here too. */
export function keyboardPage(title: string, field: TextField, done: () => Outcome | Promise<Outcome>): Page {
  let isShifted = false;
  const type = (text: string): void => void (field.text += text);
  const items = (): Item[] => [
    ...[...KEY_ROWS.join("")].map((key) => isShifted ? key.toUpperCase() : key)
      .map((key) => ({ label: key, choose: () => type(key) })),
    { label: t("Capitals"), icon: "keyboard_capslock", choose: () => void (isShifted = !isShifted) },
    { label: t("Space"), icon: "space_bar", choose: () => type(" ") },
    { label: t("Erase"), icon: "backspace", choose: () => eraseLast(field) },
    { label: t("Done"), icon: "keyboard_return", choose: done },
  ];
  return { title, field, layout: "keyboard", selected: KEYS_ACROSS, items };
}

export function eraseLast(field: TextField): void {
  field.text = [...field.text].slice(0, -1).join("");
}
