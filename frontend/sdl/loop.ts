/** The desktop's frame loop. */
import type { App } from "../session/app.ts";
import { Events } from "./events.ts";
import { Screen } from "./screen.ts";
import type { Sdl } from "./sdl.ts";
import type { Window } from "./window.ts";

/** How often the window asks which display it is on, in turns of the loop. */
const DISPLAY_CHECK = 64;

/** Runs until `isOver` says so, or the game has run `lastFrame` frames. */
export async function runLoop(
  sdl: Sdl,
  window: Window,
  app: App,
  isOver: () => boolean,
  lastFrame = Infinity,
): Promise<void> {
  const [events, screen] = [new Events(sdl, app), new Screen(sdl, window)];
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  let [displayHz, shape] = [0, "0"];
  for (let turn = 0; !isOver() && (app.session?.frames ?? 0) < lastFrame; turn++) {
    const { session, settings, menu } = app;
    if (turn % DISPLAY_CHECK === 0) displayHz = window.refreshRate;
    const pacer = app.pacer(displayHz);
    // The window keeps the size that the player gave it, until a game stands the other way.
    if (session && shape !== (shape = `${(session.av.rotation + settings.rotate) % 180}`)) {
      window.fit(session.av, settings.rotate);
    }

    // A real task lets signals and timers through, but wakes late; the rest of the wait is exact.
    await new Promise((resolve) => setTimeout(resolve));
    while (performance.now() < pacer.deadline) Atomics.wait(sleeper, 0, 0, pacer.deadline - performance.now());
    events.poll();
    const now = performance.now();
    app.run(pacer.due(now), now, pacer.rate / pacer.fps, lastFrame);

    const isPlaying = session !== undefined && !menu.isOpen && !app.isPaused;
    window.update({
      title: session ? `${session.game.title} - Coindoor` : "Coindoor",
      fullscreen: settings.fullscreen,
      hasMouse: isPlaying && events.wantsMouse && session.controls.some(({ kind }) => kind !== "button"),
      hasCursor: !(isPlaying && settings.fullscreen),
    });
    screen.draw(app, now, pacer.isLocked);
  }
}
