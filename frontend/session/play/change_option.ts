import type { LiveSettings } from "../settings/live_settings.ts";
import type { GameSession } from "./game_session.ts";

/** Changes one of the core's options and keeps it in the settings: a backend for all games, anything else for this one. */
export function changeOption(session: GameSession, settings: LiveSettings, key: string, value: string): void {
  session.setOption(key, value);
  const isBackend = session.core.list_options().some((option) => option.key === key && option.group === "backend");
  settings.change(["options", key], value, isBackend ? undefined : "game");
}
