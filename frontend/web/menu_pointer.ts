/// <reference lib="dom" />
/** Takes the browser's mouse, fingers and typing to the interface. */
import type { App } from "../session/app.ts";
import type { Pointing } from "../session/interface/interface.ts";

/** The pixels that a browser scrolls for a notch of the wheel. */
const NOTCH = 100;

/** Gives a function to call at every frame. `canvas` is the interface's, which lets the pointer through to the game. */
export function connectMenuPointer(app: App, canvas: HTMLCanvasElement): () => void {
  const ui = app.interface, stage = canvas.parentElement!, typing = connectTyping(app, stage);
  const pointing = ({ clientX, clientY, timeStamp: time, pointerType }: PointerEvent): Pointing => {
    const { left, top } = canvas.getBoundingClientRect(), device = pointerType === "mouse" ? "mouse" : "touch";
    return { x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio, time, device };
  };
  // Over a running game, fingers are for its controls and a locked mouse is for its dial.
  const isOurs = (event: PointerEvent): boolean =>
    event.isPrimary && !document.pointerLockElement && (app.menu.isOpen || event.pointerType === "mouse") &&
    event.target instanceof HTMLCanvasElement;
  stage.addEventListener("pointerdown", (event) => {
    if (!isOurs(event)) return;
    if (event.button === 0 && ui.pointerDown(pointing(event))) {
      // The game hears of the mouse by the older events, which this holds back.
      event.preventDefault();
      (event.target as Element).setPointerCapture(event.pointerId);
    } else if (app.menu.isOpen && event.pointerType === "mouse") app.input.key(`Mouse ${event.button + 1}`, true);
  });
  stage.addEventListener("pointermove", (event) => void (isOurs(event) && ui.pointerMove(pointing(event))));
  stage.addEventListener("pointerup", (event) => {
    if (!isOurs(event)) return;
    ui.pointerUp(pointing(event));
    // A phone shows its keyboard, with its way of typing Chinese, only in answer to a touch.
    if (app.menu.page?.layout === "keyboard" && !typing.wasKeyboard) typing.input.focus();
  });
  stage.addEventListener("pointercancel", () => ui.pointerUp());
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.style.touchAction = "none";
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    ui.wheel(event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / NOTCH : Math.sign(event.deltaY));
  }, { passive: false });
  let wasOpen = false;
  return (): void => {
    typing.follow();
    if (wasOpen === app.menu.isOpen) return;
    wasOpen = !wasOpen;
    canvas.style.pointerEvents = wasOpen ? "auto" : "none";
    if (wasOpen && document.pointerLockElement) document.exitPointerLock();
  };
}

/** An input that cannot be seen stands for the page's field, so that pasting and input methods work. */
function connectTyping(
  app: App,
  stage: HTMLElement,
): { input: HTMLInputElement; wasKeyboard: boolean; follow(): void } {
  const input = stage.appendChild(document.createElement("input")), hasKeys = matchMedia("(hover: hover)").matches;
  Object.assign(input, { hidden: true, autocapitalize: "off", spellcheck: false, tabIndex: -1 });
  Object.assign(input.style, {
    position: "absolute",
    top: "24px",
    right: "30%",
    width: "1px",
    opacity: "0",
    fontSize: "16px",
  });
  let isComposing = false;
  input.addEventListener("compositionstart", () => isComposing = true);
  input.addEventListener("compositionend", () => isComposing = false);
  input.oninput = () => void (app.menu.isOpen && app.menu.setText(input.value));
  input.onkeydown = (event) => {
    const isTyping = event.key.length === 1 && (event.key !== " " || input.value !== "") || event.key === "Backspace";
    if (isTyping || event.isComposing || ["Process", "Control", "Dead"].includes(event.key)) event.stopPropagation();
  };
  const typing = {
    input,
    wasKeyboard: false,
    follow(): void {
      const { page } = app.menu, field = page?.field;
      typing.wasKeyboard = page?.layout === "keyboard";
      if (input.hidden !== !field) input.hidden = !field;
      if (!field) return;
      if (!isComposing && input.value !== field.text) input.value = field.text;
      if (hasKeys && document.activeElement === document.body) input.focus({ preventScroll: true });
    },
  };
  return typing;
}
