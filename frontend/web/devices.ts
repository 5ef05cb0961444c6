/// <reference lib="dom" />
/** The browser's keyboard, mouse and Gamepad API, under the names that SDL has for them. */
import type { App } from "../session/app.ts";
import { PLAIN_AXES, plainButton } from "../session/settings/bindings.ts";

// deno-fmt-ignore
const KEY_NAMES: Readonly<Record<string, string>> = {
  Enter: "Return", Backquote: "`", Minus: "-", Equal: "=", BracketLeft: "[", BracketRight: "]", Backslash: "\\",
  Semicolon: ";", Quote: "'", Comma: ",", Period: ".", Slash: "/", NumpadDecimal: "Keypad .", NumpadAdd: "Keypad +",
  NumpadSubtract: "Keypad -", NumpadMultiply: "Keypad *", NumpadDivide: "Keypad /",
};
// deno-fmt-ignore
const STANDARD_BUTTONS = [
  "a", "b", "x", "y", "leftshoulder", "rightshoulder", "lefttrigger", "righttrigger", "back", "start", "leftstick",
  "rightstick", "dpup", "dpdown", "dpleft", "dpright", "guide",
];
const MIDDLE_BUTTON = 1;
const STANDARD_AXES = ["leftx", "lefty", "rightx", "righty"];

function keyName(code: string): string {
  return KEY_NAMES[code] ?? code.replace(/^(Key|Digit|Arrow)/, "").replace(/^Numpad/, "Keypad ")
    .replace(/^(Control|Shift|Alt)(Left|Right)$/, "$2 $1").replace("Control", "Ctrl");
}

export function connectKeyboardAndMouse(app: App, canvas: HTMLCanvasElement): void {
  const onKey = (event: KeyboardEvent): void => {
    const name = keyName(event.code), isBound = Object.values(app.settings.keys).some((keys) => keys.includes(name));
    const isDown = event.type === "keydown", isOurs = !event.metaKey && !(event.target instanceof HTMLSelectElement);
    if (isOurs && (isBound || app.menu.isOpen)) event.preventDefault();
    if (isOurs || !isDown) app.input.key(name, isDown);
    // macOS does not report a key that is let go while Meta is down.
    if (!isDown && event.key === "Meta") app.devices.keys.releaseAll();
  };
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
  addEventListener("blur", () => app.devices.keys.releaseAll());
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onmousedown = (event) => {
    const { button } = event;
    // The middle button would start scrolling, or paste.
    if (button === MIDDLE_BUTTON) event.preventDefault();
    if (app.session?.controls.some(({ kind }) => kind !== "button")) canvas.requestPointerLock();
    app.input.key(`Mouse ${button + 1}`, true);
  };
  addEventListener("mouseup", ({ button }) => app.input.key(`Mouse ${button + 1}`, false));
  canvas.onmousemove = ({ movementX, movementY }) => {
    if (document.pointerLockElement !== canvas) return;
    app.devices.mouse.x += movementX;
    app.devices.mouse.y += movementY;
  };
}

/** Gives a function that tells `app` what the pads are doing now. */
export function connectPads({ input }: App): () => void {
  const known = new Set<number>();
  return (): void => {
    const pads = navigator.getGamepads?.() ?? [];
    for (const index of known) if (!pads[index] && known.delete(index)) input.unplug(index);
    for (const { id, index, mapping, buttons, axes } of pads.filter((pad) => pad !== null)) {
      const isStandard = mapping === "standard";
      if (!known.has(index)) input.plug(index, id);
      known.add(index);
      buttons.forEach(({ pressed }, i) =>
        input.button(index, isStandard && STANDARD_BUTTONS[i] || plainButton(i), pressed)
      );
      (isStandard ? STANDARD_AXES : PLAIN_AXES).forEach((axis, i) => input.axis(index, axis, axes[i] ?? 0));
    }
  };
}
