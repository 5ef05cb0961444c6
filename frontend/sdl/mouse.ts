/** Takes SDL's mouse to the interface or to the game. SDL reports a finger on a touch screen as a mouse too. */
import type { App } from "../session/app.ts";
import type { Pointing } from "../session/interface/interface.ts";
import type { Window } from "./window.ts";

const Button = { MAIN: 1, MIDDLE: 2 } as const;
/** The number of the mouse that stands for a finger. */
const TOUCH = 0xffffffff;

export class Mouse {
  /** True once the player has clicked on the game, until the window loses the keyboard. */
  isWanted = false;
  readonly #app: App;
  readonly #window: Window;

  constructor(app: App, window: Window) {
    this.#app = app;
    this.#window = window;
  }

  moved(event: DataView): void {
    const app = this.#app, [across, down] = [event.getInt32(28, true), event.getInt32(32, true)];
    // A window that opens under a resting mouse hears of it too.
    if (!this.#window.hasMouse && (across || down)) app.interface.pointerMove(this.#pointing(event));
    if (!this.isWanted) return;
    app.devices.mouse.x += across;
    app.devices.mouse.y += down;
  }

  switched(event: DataView, isDown: boolean): void {
    const app = this.#app, button = event.getUint8(16);
    if (button === Button.MAIN && !this.#window.hasMouse) {
      if (!isDown) app.interface.pointerUp(this.#pointing(event));
      else if (app.interface.pointerDown(this.#pointing(event))) return;
    }
    // A captured mouse cannot point at the menu's button.
    const isFree = (): boolean => !Object.values(app.settings.keys).flat().some((name) => /^mouse 2$/i.test(name));
    if (isDown && button === Button.MIDDLE && !app.menu.isOpen && isFree()) return app.press("menu");
    this.isWanted ||= isDown && !app.menu.isOpen;
    app.input.key(`Mouse ${button}`, isDown);
  }

  wheeled(event: DataView): void {
    this.#app.interface.wheel(-event.getInt32(20, true));
  }

  #pointing(event: DataView): Pointing {
    const { density } = this.#window, device = event.getUint32(12, true) === TOUCH ? "touch" : "mouse";
    const [x, y] = [event.getInt32(20, true) * density, event.getInt32(24, true) * density];
    return { x, y, time: event.getUint32(4, true), device };
  }
}
