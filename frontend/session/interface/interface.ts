/** All that lies over the game: it takes the player's presses, pointing and typing, and gives scenes to draw. */
import type { FontSource } from "../drawing/fonts.ts";
import { type Scene, unturnedPoint } from "../drawing/scene.ts";
import type { Press } from "../input/input_router.ts";
import type { Painter, Painting } from "./look/painter.ts";
import type { Device } from "./look/surface.ts";
import { Menu, type MenuOwner } from "./menu.ts";
import { MenuKeys } from "./menu_keys.ts";
import { Messages } from "./messages.ts";
import type { Overlay } from "./page.ts";
import { Pointer } from "./pointer.ts";

/** Milliseconds for which the menu's button stays over the game after the pointer has moved. */
const BUTTON_TIME = 2500;
/** How far a notch of the wheel scrolls, in points. */
const NOTCH = 90;

export interface InterfaceOwner extends Pick<MenuOwner, "attempt"> {
  fonts(): FontSource;
  tell(message: string): void;
  hasGame(): boolean;
  /** True while the menu must take no input, as when a game is loading. */
  isBusy(): boolean;
  overlays(): readonly Overlay[];
  openMenu(): void;
}

/** A window's or a canvas's pixels. `angle` turns the interface, for a monitor that is turned. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  readonly angle: number;
}

/** A mouse or a finger, at a pixel of the viewport. `time` is in milliseconds. */
export interface Pointing {
  readonly x: number;
  readonly y: number;
  readonly time: number;
  readonly device: "mouse" | "touch";
}

export class Interface {
  readonly menu: Menu;
  readonly messages: Messages = new Messages();
  /** A word for the corner of the screen. */
  status = "";
  /** The screen's pixels to one of the system's own points. */
  density = 1;
  readonly #owner: InterfaceOwner;
  readonly #keys: MenuKeys;
  readonly #pointer: Pointer;
  #device: Device = "keys";
  #painter: Painter | undefined;
  #loading: Promise<Painter> | undefined;
  #shown: { readonly look: readonly unknown[]; readonly scene: Scene; readonly painting: Painting } | undefined;
  /** When the menu's button goes; NaN from when the pointer moves until the next scene. */
  #buttonUntil = -Infinity;

  constructor(owner: InterfaceOwner) {
    this.#owner = owner;
    this.menu = new Menu({ attempt: owner.attempt, mayClose: owner.hasGame });
    this.#keys = new MenuKeys(this.menu);
    this.#pointer = new Pointer(this.menu);
  }

  /** True while there is something to click. */
  get isPointing(): boolean {
    return this.#pointer.targets.length > 0;
  }

  /** What is on screen for the pointer, in pixels of the unturned scene. */
  get targets(): { label: string | undefined; x: number; y: number }[] {
    const { targets = [], scale = 1 } = this.#shown?.painting ?? {};
    return targets.filter(({ box }) => box.height > 0).map(({ label, box: { x, y, width, height } }) => ({
      label,
      x: (x + width / 2) * scale,
      y: (y + height / 2) * scale,
    }));
  }

  /** Waits until scenes can be painted, with every font that earlier scenes have asked for. */
  async prepare(): Promise<void> {
    this.#loading ??= import("./look/painter.ts").then(async ({ Painter }) => {
      const painter = new Painter(this.#owner.fonts(), (message) => this.#owner.tell(message));
      await painter.fonts.settle("regular", "bold", "icons");
      return this.#painter = painter;
    });
    await (await this.#loading).fonts.settle();
  }

  /** A key or button while the menu is open. False if the menu has no use for it. */
  press(press: Press): boolean {
    if (this.#owner.isBusy()) return true;
    if (!press.name.startsWith("Mouse")) this.#device = press.device;
    return this.#keys.press(press);
  }

  /** Text that was typed or pasted. A field does not begin with a space. */
  type(text: string): void {
    this.#keys.noteText();
    const field = this.menu.page?.field, typed = ((field?.text ?? "") + text).trimStart();
    if (field && typed !== field.text && !this.#owner.isBusy()) this.menu.setText(typed);
  }

  /** The main button, or a finger, goes down. False if that is for the game, or for a page that waits for a button. */
  pointerDown(at: Pointing): boolean {
    const [x, y] = this.#follow(at), { page } = this.menu;
    const isOurs = page && !page.capture || this.#pointer.targetAt(x, y) !== undefined;
    if (isOurs && !this.#owner.isBusy()) this.#pointer.press(x, y, at.time);
    return isOurs;
  }

  pointerMove(at: Pointing): void {
    this.#pointer.move(...this.#follow(at), at.time);
  }

  /** Without a place, the press comes to nothing. */
  pointerUp(at?: Pointing): void {
    if (at) this.#pointer.release(...this.#follow(at), at.time);
    else this.#pointer.cancel();
  }

  /** Downwards is positive. */
  wheel(notches: number): void {
    this.#pointer.scroll(notches * NOTCH);
  }

  /** Repeats held keys, and has a live page asked for its items again. */
  tick(now: number): void {
    this.#keys.tick(now);
    if (this.menu.page?.isLive) this.menu.refresh();
  }

  /** What lies over the game, if anything. It is the same object for as long as it looks the same. */
  scene({ angle, ...size }: Viewport, now: number): Scene | undefined {
    const { menu, status, density } = this, owner = this.#owner, painter = this.#painter, device = this.#device;
    if (Number.isNaN(this.#buttonUntil)) this.#buttonUntil = now + BUTTON_TIME;
    const hasButton = now < this.#buttonUntil && !menu.isOpen && owner.hasGame();
    const overlays = menu.isOpen ? [] : owner.overlays();
    if (!menu.isOpen && !status && !hasButton && this.messages.isEmpty && overlays.length === 0) {
      this.#pointer.targets = [];
      return this.#shown = undefined;
    }
    if (!painter) return void (this.#loading ?? this.prepare());

    const [width, height] = angle % 180 ? [size.height, size.width] : [size.width, size.height];
    const messages = this.messages.at(now), isMoving = menu.isOpen && menu.view.scroll.isMoving;
    const look = [
      ...[
        width,
        height,
        angle,
        density,
        device,
        status,
        hasButton,
        menu.revision,
        painter.fonts.revision,
        isMoving && now,
      ],
      ...messages,
      ...overlays.flatMap(({ corner, rows, picture }) => [corner, String(rows), picture]),
    ];
    const shown = this.#shown;
    if (shown?.look.length === look.length && shown.look.every((part, i) => part === look[i])) return shown.scene;
    const openMenu = hasButton ? () => owner.openMenu() : undefined, hasGame = owner.hasGame();
    const painting = painter.paint({
      width,
      height,
      density,
      now,
      menu,
      device,
      hasGame,
      messages,
      status,
      overlays,
      openMenu,
    });
    this.#pointer.targets = painting.targets;
    this.#shown = { look, painting, scene: { width, height, angle, marks: painting.marks } };
    return this.#shown.scene;
  }

  /** Notes that the pointer is in use, and gives its place in points. */
  #follow({ x, y, device }: Pointing): [number, number] {
    this.#device = device;
    this.#buttonUntil = this.menu.isOpen ? -Infinity : NaN;
    if (!this.#shown) return [-1, -1];
    const { scene, painting: { scale } } = this.#shown, [sceneX, sceneY] = unturnedPoint(scene, x, y);
    return [sceneX / scale, sceneY / scale];
  }
}
