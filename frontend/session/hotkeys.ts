/** What each hotkey does when it is pressed. Rewind and fast-forward are held, and `App` asks for those. */
import type { App } from "./app.ts";
import type { Hotkey } from "./settings/bindings.ts";
import type { GameSession } from "./play/game_session.ts";
import { SLOT_COUNT } from "./saves/slots.ts";
import { gameMenu } from "./pages/game_menu.ts";

export const HOTKEY_ACTIONS: Readonly<
  Partial<Record<Hotkey, (app: App, session: GameSession) => void | Promise<void>>>
> = {
  menu(app, session): void {
    session.flush({ ...app.settings, resume: false });
    app.menu.open(gameMenu(app, session));
  },
  pause(app): void {
    app.isPaused = !app.isPaused;
  },
  step(app): void {
    app.step();
  },
  save_state(app, session): void {
    session.save(session.slot);
    app.confirm(`Saved to slot ${session.slot}`);
  },
  load_state(app, session): void {
    session.load(session.slot);
    app.confirm(`Loaded slot ${session.slot}`);
  },
  next_slot(app, session): void {
    session.slot = session.slot % SLOT_COUNT + 1;
    app.confirm(`Slot ${session.slot}${session.slots.info(session.slot) === "empty" ? " (empty)" : ""}`);
  },
  undo(app, session): void {
    app.confirm(`Undid the last ${session.undo()}`);
  },
  reset(app, session): void {
    session.reset();
    app.confirm("Reset");
  },
  record(_, session): void {
    if (session.isRecording) session.stopRecording();
    else session.startRecording();
  },
  async screenshot(app, session): Promise<void> {
    app.tell(`Saved ${await session.screenshot()}`);
  },
};
