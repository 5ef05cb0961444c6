/// <reference lib="dom" />
/** The page's own buttons and readouts. Text from games goes in only as text. */
import type { App } from "../session/app.ts";
import { changeOption } from "../session/play/change_option.ts";
import type { Hotkey } from "../session/settings/bindings.ts";

const READOUT_INTERVAL = 500;

export function element<E extends HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

export class Toolbar {
  readonly #app: App;
  readonly #selects = [...document.querySelectorAll<HTMLSelectElement>("[data-option]")];
  #since = { time: 0, frames: 0, busy: 0 };

  constructor(app: App) {
    this.#app = app;
    for (const button of document.querySelectorAll<HTMLElement>("[data-hotkey]")) {
      const hotkey = button.dataset.hotkey as Hotkey;
      button.onclick = () => {
        button.blur();
        const closesMenu = hotkey === "menu" && app.menu.isOpen;
        app.closeMenu();
        if (!closesMenu) app.press(hotkey);
      };
    }
    for (const type of ["pointerdown", "pointerup", "pointerleave"]) {
      element("rewind").addEventListener(type, () => app.input.hold("rewind", type === "pointerdown"));
    }
    for (const select of this.#selects) {
      select.onchange = () => {
        select.blur();
        const { session, liveSettings } = app;
        if (session) app.attempt(() => changeOption(session, liveSettings, select.dataset.option!, select.value));
      };
    }
  }

  /** Notes that emulation has just taken `busy` milliseconds, and now and then refreshes the readouts. */
  update(now: number, busy: number): void {
    const { session } = this.#app, since = this.#since;
    since.busy += busy;
    if (!session || now < since.time + READOUT_INTERVAL) return;
    const frames = session.frames - since.frames;
    element("title").textContent = session.game.title;
    element("speed").textContent = frames > 0
      ? `${(frames * 1000 / (now - since.time)).toFixed(0)} fps, ${(since.busy / frames).toFixed(1)} ms a frame`
      : "";
    this.#since = { time: now, frames: session.frames, busy: 0 };
    for (const select of this.#selects.filter((each) => each !== document.activeElement)) {
      const { choices = [], value } = session.core.list_options().find(({ key }) => key === select.dataset.option) ??
        {};
      select.replaceChildren(...choices.map((each) => new Option(each.label, each.value, false, each.value === value)));
    }
  }
}
