/** What two peers must have in common to run the same frames, and how to say what they do not. */
import type { GameInfo, RetroCore } from "../../../mod.ts";
import { PROTOCOL } from "./limits.ts";

export interface Identity {
  readonly protocol: number;
  readonly release: string;
  /** The set's name, which for a patched game ends in a digest of its changes. */
  readonly name: string;
  readonly title: string;
  /** The listed set that a patched game was made from. */
  readonly original?: string;
  readonly roms: readonly { readonly name: string; readonly crc: number }[];
  /** The keys of the options that change what the machine does. */
  readonly options: readonly string[];
}

export interface Setting {
  readonly key: string;
  readonly value: string;
}

/** Backends are left out: they all give the same states, so each peer keeps its own. */
export function machineOptions(core: RetroCore): Setting[] {
  return core.list_options().filter(({ group }) => group !== "backend").map(({ key, value }) => ({ key, value }));
}

/** Gives a core the host's options. A state must be loaded afterwards. */
export function adoptOptions(core: RetroCore, options: readonly Setting[]): void {
  const changed = core.list_options().flatMap((option) => {
    const value = option.group === "backend" ? undefined : options.find(({ key }) => key === option.key)?.value;
    return value === undefined || value === option.value ? [] : [{ ...option, value }];
  });
  for (const { key, value } of changed) core.set_option(key, value);
  if (changed.some(({ needsReset }) => needsReset)) core.reset();
}

export function identify(core: RetroCore, { name, title, original }: GameInfo, release: string): Identity {
  const roms = core.list_roms().map(({ name, crc }) => ({ name, crc }));
  return {
    protocol: PROTOCOL,
    release,
    name,
    title,
    original,
    roms,
    options: machineOptions(core).map(({ key }) => key),
  };
}

/** A sentence on why a guest cannot join a host, or undefined if it can. */
export function differenceBetween(host: Identity, guest: Identity): string | undefined {
  const series = ({ release }: Identity): string => release.split(".", 2).join(".");
  if (host.protocol !== guest.protocol || series(host) !== series(guest)) {
    const [hosts, guests] = [host, guest].map(({ release, protocol }) => `${release} (protocol ${protocol})`);
    return `The host has Coindoor ${hosts} and the guest has ${guests}. Both need the same release.`;
  }
  if (host.name !== guest.name) return aboutGames(host, guest);
  const lackedBy = (one: Identity, other: Identity): string[] =>
    other.roms.filter(({ crc }) => !one.roms.some((rom) => rom.crc === crc)).map(({ name }) => name);
  const roms = new Set([...lackedBy(guest, host), ...lackedBy(host, guest)]);
  if (roms.size > 0) return `The host's ${host.name} and the guest's differ in ${[...roms].slice(0, 6).join(", ")}.`;
  const option = [...host.options, ...guest.options]
    .find((key) => host.options.includes(key) !== guest.options.includes(key));
  if (option === undefined) return undefined;
  const [one, other] = host.options.includes(option) ? ["host", "guest"] : ["guest", "host"];
  return option === "bios"
    ? `The ${one} runs the game on IGS's BIOS, and the ${other} on the free one. Both need pgm.zip, or neither.`
    : `The ${one}'s machine has the option ${option}, and the ${other}'s has not.`;
}

function aboutGames(host: Identity, guest: Identity): string {
  const set = host.original ?? host.name;
  if (set !== (guest.original ?? guest.name)) {
    return `The host plays ${host.title} (${host.name}), but the guest has ${guest.title} (${guest.name}).`;
  }
  const patches = ({ original, name }: Identity): string => original ? `patched (${name})` : "not patched";
  return `The host's ${set} is ${patches(host)}, but the guest's is ${patches(guest)}. Both need the same patches.`;
}
