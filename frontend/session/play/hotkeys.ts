/** What each hotkey does to the running game. Rewind and fast-forward are held, so the frame runner asks for those. */
import type { Notifier } from "../language/notifier.ts";
import { t } from "../language/translate.ts";
import { SLOT_COUNT } from "../saves/slots.ts";
import type { Hotkey } from "../settings/bindings.ts";
import type { GameSession } from "./game_session.ts";
import type { Playback } from "./playback.ts";

type Action = (session: GameSession, notifier: Notifier, playback: Playback) => void | Promise<void>;

export const HOTKEY_ACTIONS: Readonly<Partial<Record<Hotkey, Action>>> = {
  pause(session, _, playback): void {
    if (!playback.isPaused) session.requireFreedom();
    playback.isPaused = !playback.isPaused;
  },
  step(_session, _, playback): void {
    playback.step();
  },
  save_state(session, { confirm }): void {
    session.save(session.slot);
    confirm(t("Saved to slot {slot}", { slot: session.slot }));
  },
  load_state(session, { confirm }): void {
    session.load(session.slot);
    confirm(t("Loaded slot {slot}", { slot: session.slot }));
  },
  next_slot(session, { confirm }): void {
    const slot = session.slot = session.slot % SLOT_COUNT + 1;
    confirm(session.slots.info(slot) === "empty" ? t("Slot {slot} (empty)", { slot }) : t("Slot {slot}", { slot }));
  },
  undo(session, { confirm }): void {
    confirm(session.undo() === "load" ? t("Undid the last load") : t("Undid the last overwrite"));
  },
  reset(session, { confirm }): void {
    session.reset();
    confirm(t("The machine was reset"));
  },
  record(session): void {
    if (session.isRecording) session.stopRecording();
    else session.startRecording();
  },
  async screenshot(session, { tell }): Promise<void> {
    tell(t("Saved {file}", { file: await session.screenshot() }));
  },
};
