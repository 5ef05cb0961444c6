/** The flags of online play. */
import { UsageError } from "../../mod.ts";
import type { Settings } from "../session/settings/settings.ts";

export const ONLINE_FLAGS = {
  values: ["host", "join", "relay", "players", "seat", "name", "delay"],
  switches: ["no-direct"],
} as const;

/** Where a relay listens. Without an `address`, that is on all of this machine's. */
export interface Listening {
  readonly address: string | undefined;
  readonly port: number;
}

export interface OnlineRequest {
  /** The link to join. Without one, this program is the host. */
  readonly join?: string;
  /** Where the host is to listen, if it was told. */
  readonly listening?: Listening;
  readonly players?: number;
  /** From 0, or -1 to watch. */
  readonly seat?: number;
}

type Flags = Readonly<Record<string, unknown>>;

/** `--host` may come without a value, which `parseArgs` does not allow for. */
export function withHostValue(args: readonly string[]): string[] {
  return args.map((arg, i) => arg === "--host" && (args[i + 1] ?? "-").startsWith("-") ? "--host=" : arg);
}

export function parseListening(text: string): Listening {
  const [, inBrackets, name, port] = text.match(/^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i) ?? [];
  if (Number(port) <= 0xffff) return { address: inBrackets ?? (name || undefined), port: Number(port) };
  throw new UsageError(
    `"${text}" is not a place to listen. Write PORT or ADDRESS:PORT, as in 8490 or 192.168.1.5:8490.`,
  );
}

export function parseOnlineRequest(flags: Flags): OnlineRequest | undefined {
  const has = (flag: string): boolean => flags[flag] !== undefined;
  const refuse = (mode: string, others: readonly string[]): void => {
    const other = others.find(has);
    if (other) throw new UsageError(`--${other} cannot be used with ${mode}.`);
  };
  if (!has("host") && !has("join") && !has("relay")) {
    const stray = ["players", "seat"].find(has);
    if (stray) throw new UsageError(`--${stray} is for online play. Add --host or --join.`);
    return undefined;
  }
  refuse("online play", ["replay", "watch", "gdb"]);
  if (has("join")) refuse("--join: that is the host's to choose", ["host", "relay", "players", "load-state"]);
  const seat = choiceOf(flags, "seat", ["watch", "1", "2", "3", "4"]);
  const players = choiceOf(flags, "players", ["1", "2", "3", "4"]);
  return {
    join: flags.join as string | undefined,
    // A host that names a relay has no use for a port of its own.
    listening: flags.host && !has("relay") ? parseListening(String(flags.host)) : undefined,
    players: players === undefined ? undefined : players + 1,
    seat: seat === undefined ? undefined : seat - 1,
  };
}

export function parseOnlineSettings(flags: Flags): Partial<Settings> {
  const delay = choiceOf(flags, "delay", ["auto", "0", "1", "2", "3", "4", "5", "6", "7", "8"]);
  return {
    ...flags.relay === undefined ? {} : { relay: String(flags.relay) },
    ...flags.name === undefined ? {} : { player_name: String(flags.name) },
    ...flags["no-direct"] ? { direct: false } : {},
    ...delay === undefined ? {} : { input_delay: delay === 0 ? "auto" : delay - 1 },
  };
}

/** The place of a flag's value among its choices. */
function choiceOf(flags: Flags, flag: string, choices: readonly string[]): number | undefined {
  if (flags[flag] === undefined) return undefined;
  if (choices.includes(String(flags[flag]))) return choices.indexOf(String(flags[flag]));
  throw new UsageError(`--${flag} takes one of ${choices.join(", ")}, not "${flags[flag]}".`);
}
