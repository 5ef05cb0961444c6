/** What a player is told of an online game, with a window or without. */
import { freeName, type Store } from "../session/files/store.ts";
import { t } from "../session/language/translate.ts";
import { CoindoorError } from "../../mod.ts";
import { type Member, NO_SEAT } from "./engine/members.ts";
import type { Peer, Player } from "./engine/peer.ts";

/** The part of a `Player` that only passes things on to the user. */
export function reporter(
  store: Store,
  game: string,
  tell: (message: string) => void,
): Pick<Player, "tell" | "membersChanged" | "keepStates"> {
  return {
    tell,
    membersChanged: (before, after, me) => describeChanges(before, after, me).forEach((change) => tell(change)),
    keepStates(frame, ours, hosts): string {
      try {
        const [first, second] = ([["guest", ours], ["host", hosts]] as const).map(([whose, state]) => {
          const name = freeName(store, `mismatches/${game}-${frame}-${whose}`, "state");
          store.write(name, state);
          return store.describe(name);
        });
        return t("For a bug report, both states are kept: {first} and {second}", { first, second });
      } catch (error) {
        if (error instanceof CoindoorError) return error.message;
        throw error;
      }
    },
  };
}

/** The last line of a game. Everyone who ended at the same frame can compare it. */
export function describeEnd({ rollback: { settled }, ending }: Peer): string {
  return t("Ended at frame {frame}, checksum {checksum}.", {
    frame: settled,
    checksum: ending!.checksum.toString(16).padStart(8, "0"),
  });
}

/** Sentences on who has come, gone or moved between two lists of members. */
export function describeChanges(before: readonly Member[], after: readonly Member[], me: Member | undefined): string[] {
  if (before.length === 0) {
    if (!me) return [];
    return [me.seat === NO_SEAT ? t("You are a spectator.") : t("You are player {seat}.", { seat: me.seat + 1 })];
  }
  const changes = after.flatMap((member) => describeChange(before.find(({ id }) => id === member.id), member) ?? []);
  const gone = before.filter(({ id }) => !after.some((member) => member.id === id));
  return [...changes, ...gone.map(({ name }) => t("{name} has left.", { name }))];
}

function describeChange(was: Member | undefined, member: Member): string | undefined {
  const values = { name: member.name, seat: member.seat + 1 }, isWatching = member.seat === NO_SEAT;
  if (was && was.peer === member.peer && was.seat === member.seat) {
    return was.isPlaying && !member.isPlaying
      ? t("{name} is not keeping up. The game goes on meanwhile.", values)
      : undefined;
  }
  if (member.peer === undefined) return t("{name} has lost the connection. Seat {seat} is kept for them.", values);
  if (isWatching) return t("{name} is a spectator.", values);
  if (!was) return t("{name} has joined as player {seat}.", values);
  return was.peer === member.peer
    ? t("{name} is now player {seat}.", values)
    : t("{name} is back as player {seat}.", values);
}
