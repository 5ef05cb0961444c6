import type { GameFile, GameInfo, LoadOptions, RetroCore } from "../../../mod.ts";
import { UsageError } from "../../../mod.ts";
import type { SettingsFile } from "../settings/settings_file.ts";

/**
 * Loads a game with the options of the settings file. The `options` in `how` win and must fit; its `preferences` give way.
 *
 * Which game a file holds is known only once it is open, so its own options are set afterwards, and the machine is
 * reset if one of them needs that. `withoutSearch` leaves the ROM path and all other archives out.
 */
export async function loadWithSettings(
  core: RetroCore,
  source: string | GameFile,
  settings: SettingsFile | undefined,
  how: LoadOptions,
  withoutSearch = false,
): Promise<GameInfo> {
  const general = settings?.get();
  const rompath = [...how.rompath ?? [], ...general?.rompath ?? []];
  const game = await core.load_game(source, {
    ...how,
    rompath,
    ...withoutSearch && { rompath: [], files: how.files?.filter(({ name }) => name === source) },
    preferences: { ...how.preferences, ...general?.options },
  });
  if (game.formerName) settings?.inherit(game.name, game.formerName);
  let needsReset = false;
  for (const [key, value] of Object.entries(settings?.get(game.name).options ?? {})) {
    const option = core.list_options().find((each) => each.key === key);
    if (how.options && key in how.options || option?.value === value) continue;
    try {
      core.set_option(key, value);
      needsReset ||= option?.needsReset ?? false;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      // A region or switch that is set for all games need not fit each.
      const mustFit = settings!.isOverridden(["options", key], game.name) || option?.group === "backend";
      if (mustFit) how.onWarning?.(settings!.about(["options", key], game.name, error.message));
    }
  }
  if (needsReset) core.reset();
  return game;
}
