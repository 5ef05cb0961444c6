import { Core, RomError } from "../../mod.ts";
import { DEMO_NAME } from "./demo.ts";
import { parseLink } from "./network/link.ts";
import { gameAt } from "./rooms.ts";

/** For `--join` without a game: what to load, among this machine's own ROMs, to play what the link's host plays. */
export async function sourceForLink(link: string, rompath: readonly string[]): Promise<string> {
  const { name, title, original } = await gameAt(parseLink(link)), core = new Core();
  if (name === DEMO_NAME) return "demo";
  // The host's word is never taken for a path.
  if (core.list_games().some((game) => game.name === name)) return name;
  const found = (await core.audit_games({ rompath })).find(({ game }) => game?.name === name);
  if (found) return found.source;
  const cure = original ? `Name your ${original} and the same patches.` : "Name your copy of it before --join.";
  throw new RomError(`The host plays ${title} (${name}), which is not on the ROM path. ${cure}`);
}
