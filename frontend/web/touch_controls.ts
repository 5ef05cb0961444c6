/// <reference lib="dom" />
/** The first player's stick and buttons on a touch screen. Any number of fingers work them, and may slide between them. */
import type { App } from "../session/app.ts";
import { t } from "../session/language/translate.ts";
import { touchLabel, touchMacros } from "./touch_macros.ts";
import { element } from "./toolbar.ts";

/** The part of the stick's radius within which it rests. */
const DEAD_ZONE = 0.22;
/** A direction counts within this cosine of the stick's, which makes the diagonals a little narrower than the rest. */
const DIRECTION_COSINE = Math.cos(63 * Math.PI / 180);
/** How far the knob goes, in percent of its own size. */
const KNOB_TRAVEL = 55;
/** A dial's counts for each CSS pixel of a drag. */
const DRAG_SPEED = 3;

/** What a finger that is down works, which depends on where it came down. */
interface Finger {
  readonly role: "stick" | "buttons" | "drag";
  actions: readonly string[];
  x: number;
  y: number;
}

export class TouchControls {
  readonly #app: App;
  readonly #layer = element("touch");
  readonly #stick = element("stick");
  readonly #fingers = new Map<number, Finger>();
  #held: ReadonlySet<string> = new Set();
  /** What the buttons were last made for. */
  #madeFor: readonly unknown[] = [];
  #isWanted = matchMedia("(pointer: coarse)").matches;

  constructor(app: App) {
    this.#app = app;
    const layer = this.#layer;
    layer.onpointerdown = (event) => this.#begin(event);
    layer.onpointermove = (event) => this.#move(event);
    layer.onpointerup = layer.onpointercancel = ({ pointerId }) => this.#lift(pointerId);
    layer.oncontextmenu = (event) => event.preventDefault();
    // Safari would zoom at a double tap, and select at a long one, whatever the style says.
    layer.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    element("touch-menu").onpointerup = () => app.menu.isOpen || app.press("menu");
    // A laptop that has both gets the layout of whichever was last put to the game.
    const follow = ({ pointerType }: PointerEvent): void => void (this.#isWanted = pointerType !== "mouse");
    element("stage").addEventListener("pointerdown", (event) => app.menu.isOpen || follow(event));
  }

  /** Call it at every frame. */
  update(): void {
    const { session, settings, menu, devices } = this.#app, { classList } = document.body;
    const isShown = this.#isWanted && session !== undefined && !menu.isOpen;
    classList.toggle("touch", this.#isWanted);
    classList.toggle("has-pad", devices.padAt(0) !== undefined);
    if (this.#layer.hidden === isShown) {
      this.#layer.hidden = !isShown;
      for (const id of this.#fingers.keys()) this.#lift(id);
    }
    if (!isShown || this.#madeFor[0] === session && this.#madeFor[1] === settings.touch_macros) return;
    if (this.#madeFor[0] !== session && session.controls.some(({ kind }) => kind === "dial" || kind === "trackball")) {
      this.#app.confirm(t("Drag on the picture to move the dial or trackball."));
    }
    this.#madeFor = [session, settings.touch_macros];
    const buttons = [..."abcd"].filter((name) => session.controls.some(({ id }) => id === `p1.${name}`));
    element("buttons").replaceChildren(...buttons.map(createButton));
    element("macros").replaceChildren(...touchMacros(session.controls, settings).map(createButton));
  }

  #begin(event: PointerEvent): void {
    const target = event.target as Element, { clientX: x, clientY: y } = event;
    const role = this.#stick.contains(target) ? "stick" : target === this.#layer ? "drag" : "buttons";
    this.#fingers.set(event.pointerId, { role, actions: [], x, y });
    this.#move(event);
  }

  #move({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
    const finger = this.#fingers.get(pointerId), { mouse } = this.#app.devices;
    if (!finger) return;
    if (finger.role === "drag") {
      mouse.x += DRAG_SPEED * (x - finger.x);
      mouse.y += DRAG_SPEED * (y - finger.y);
    }
    const actions = finger.role === "stick" ? this.#tilt(x, y) : finger.role === "buttons" ? actionsAt(x, y) : [];
    Object.assign(finger, { actions, x, y });
    this.#apply();
  }

  #lift(id: number): void {
    if (this.#fingers.get(id)?.role === "stick") this.#moveKnob(0, 0);
    this.#fingers.delete(id);
    this.#apply();
  }

  /** The directions in which a finger at a point holds the stick. It may have left the stick's circle. */
  #tilt(x: number, y: number): string[] {
    const { left, top, width } = this.#stick.getBoundingClientRect(), radius = width / 2;
    const [across, down] = [(x - left) / radius - 1, (y - top) / radius - 1], reach = Math.hypot(across, down);
    this.#moveKnob(across / Math.max(1, reach), down / Math.max(1, reach));
    const ways = Object.entries({ left: -across, right: across, up: -down, down });
    return reach < DEAD_ZONE ? [] : ways.filter(([, part]) => part / reach > DIRECTION_COSINE).map(([way]) => way);
  }

  #moveKnob(across: number, down: number): void {
    element("knob").style.translate = `${across * KNOB_TRAVEL}% ${down * KNOB_TRAVEL}%`;
  }

  #apply(): void {
    const held = new Set([...this.#fingers.values()].flatMap(({ actions }) => actions));
    for (const action of new Set([...held, ...this.#held])) this.#app.devices.touch.set(action, held.has(action));
    this.#held = held;
    for (const button of this.#layer.querySelectorAll<HTMLElement>("[data-action]")) {
      button.classList.toggle("held", held.has(button.dataset.action!));
    }
  }
}

function actionsAt(x: number, y: number): string[] {
  return document.elementsFromPoint(x, y).flatMap((each) => each.getAttribute("data-action") ?? []);
}

function createButton(action: string): HTMLElement {
  const button = Object.assign(document.createElement("div"), { textContent: touchLabel(action), role: "button" });
  button.dataset.action = action;
  return button;
}
