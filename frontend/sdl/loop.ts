/** The desktop's frame loop. */
import type { App } from "../session/app.ts";
import { Events } from "./events.ts";
import { Mouse } from "./mouse.ts";
import { Screen } from "./screen.ts";
import type { Sdl } from "./sdl.ts";
import type { Window } from "./window.ts";

/** How often the window asks which display it is on, in turns of the loop. */
const DISPLAY_CHECK = 64;
/** How many milliseconds before a frame is due the loop stops listening to the network. */
const TIMER_SLACK = 3;

export class Loop {
  readonly #window: Window;
  readonly #app: App;
  readonly #lastFrame: number;
  readonly #screen: Screen;
  readonly #events: Events;
  readonly #mouse: Mouse;
  readonly #sleeper = new Int32Array(new SharedArrayBuffer(4));
  #turns = 0;
  #displayHz = 0;
  /** 90 if the window was last fitted to an upright picture, otherwise 0. */
  #tilt = 0;

  constructor(sdl: Sdl, window: Window, app: App, lastFrame = Infinity) {
    this.#window = window;
    this.#app = app;
    this.#lastFrame = lastFrame;
    this.#screen = new Screen(sdl, window, app.tell);
    this.#events = new Events(sdl, app, this.#screen, this.#mouse = new Mouse(app, window));
  }

  /** True once the game has run `lastFrame` frames. */
  get hasEnded(): boolean {
    return (this.#app.session?.frames ?? 0) >= this.#lastFrame;
  }

  /** Waits until a frame is due, takes the player's input, and plays. */
  async turn(): Promise<void> {
    if (this.#turns++ % DISPLAY_CHECK === 0) {
      this.#displayHz = this.#window.refreshRate;
      this.#app.interface.density = this.#window.density;
    }
    this.#updateWindow();
    const pacer = this.#app.pacer(this.#displayHz);
    // A real task lets signals and timers through, but wakes late; the rest of the wait is exact.
    const asleep = this.#app.playback.runner.listens ? pacer.deadline - performance.now() - TIMER_SLACK : 0;
    await new Promise((resolve) => setTimeout(resolve, Math.max(0, asleep)));
    while (performance.now() < pacer.deadline) Atomics.wait(this.#sleeper, 0, 0, pacer.deadline - performance.now());
    this.#events.poll();
    this.advance();
  }

  /** Runs the frames that are due, and draws. It neither waits nor polls, so it may be called from within a poll. */
  advance(): void {
    const app = this.#app, pacer = app.pacer(this.#displayHz), now = performance.now();
    app.run(pacer.due(now), now, pacer.rate / pacer.fps, this.#lastFrame);
    this.#screen.draw(app, now, pacer.isLocked);
  }

  #updateWindow(): void {
    const { session, settings, menu, playback: { isPaused } } = this.#app;
    const tilt = session ? (session.av.rotation + settings.rotate) % 180 : this.#tilt;
    // The window keeps the size that the player gave it, until a game stands the other way.
    if (session && tilt !== this.#tilt) this.#window.fit(session.av, settings.rotate);
    this.#tilt = tilt;

    const isPlaying = session !== undefined && !menu.isOpen && !isPaused;
    this.#window.update({
      title: session ? `${session.game.title} - Coindoor` : "Coindoor",
      fullscreen: settings.fullscreen,
      hasMouse: isPlaying && this.#mouse.isWanted && session.controls.some(({ kind }) => kind !== "button"),
      hasCursor: !(isPlaying && settings.fullscreen) || this.#app.interface.isPointing,
      takesText: menu.page?.field !== undefined,
    });
  }
}
