/** `--host` and `--join` in a window. */
import type { PlayRequest } from "../cli/arguments.ts";
import { print } from "../cli/terminal.ts";
import type { OnlinePlay } from "./online_play.ts";

export async function goOnline(play: OnlinePlay, { online, frames }: PlayRequest): Promise<void> {
  const { join, listening, players, seat } = online!;
  if (join !== undefined) await play.joinAsLoaded(join, { seat, frames });
  else print(await play.host({ players, seat, frames, withoutRelay: listening !== undefined }));
}
