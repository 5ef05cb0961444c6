/** Puts each step of the user's patches on one of a game's ROMs, or refuses it. */
import type { GameSearch } from "../api.ts";
import type { Patching } from "../change/revise_game.ts";
import { chipCodeOf } from "../chip_code.ts";
import { type Gathered, isUsable, type Match, type Search } from "../gather/gather_files.ts";
import type { Edit } from "../gather/set_reader.ts";
import { isUnshared, type KnownSets } from "../known_sets.ts";
import { stemOf } from "../open/archive.ts";
import type { Platform } from "../platform.ts";
import { crcText, listOf } from "../wording.ts";
import { type Patch, type PatchStep, readPatch, refusePatch } from "./read_patch.ts";

export async function fitPatches(
  platform: Platform,
  { known }: Search,
  game: Gathered,
  { patches: wanted = [], files = [] }: GameSearch,
): Promise<Patching> {
  const rules = await game.system.changeRules?.();
  const given = [...wanted.filter((patch) => typeof patch !== "string"), ...files];
  const patches: Patch[] = [];
  for (const patch of wanted) patches.push(await readPatch(platform, patch, given));
  const fitted = patches.flatMap(({ steps }) => fitSteps(known, game, steps));
  const edits = new Map<Match, Edit>();
  for (const [match, group] of Map.groupBy(fitted, ({ match }) => match)) {
    const steps = group.map(({ step }) => step);
    const room = Math.max(match.entry!.size, rules?.room(game.set, match.file) ?? 0);
    const tooLong = steps.find(({ offset, ips }) => offset + ips.reach > room);
    if (tooLong) {
      const reach = tooLong.offset + tooLong.ips.reach;
      refusePatch(tooLong.origin, `it makes ${match.file.name} ${reach} bytes long, and there is room for ${room}`);
    }
    edits.set(match, {
      size: Math.max(match.entry!.size, ...steps.map(({ offset, ips }) => offset + ips.reach)),
      apply: (contents) => steps.forEach(({ offset, ips }) => ips.apply(contents.subarray(offset))),
    });
  }
  const defines = new Set(patches.flatMap(({ defines }) => defines));
  // The order of steps matters only within one ROM.
  const effects = fitted.map(({ match, step }) => [game.matches.indexOf(match), step.offset, step.signature])
    .sort(([a], [b]) => a - b);
  return { edits, defines, titles: patches.map(({ title }) => title), signature: effects.join(" ") };
}

function fitSteps(known: KnownSets, game: Gathered, steps: readonly PatchStep[]): { step: PatchStep; match: Match }[] {
  const tried = steps.map((step) => ({ step, match: targetOf(known, game, step) }));
  const fitted = tried.filter((each): each is { step: PatchStep; match: Match } => typeof each.match !== "string");
  for (const { step, match } of tried) {
    // A list may offer one patch under each of the names that a ROM has in different versions of the game.
    const isAlternative = fitted.some((other) => other.step.signature === step.signature);
    if (typeof match === "string" && !isAlternative) refusePatch(step.origin, match);
  }
  return fitted;
}

/** The ROM that a step is for, or else why there is none. */
function targetOf(known: KnownSets, { set, matches }: Gathered, { rom, crc }: PatchStep): Match | string {
  const byCrc = matches.find(({ entry }) => crc !== undefined && entry?.crc === crc);
  if (byCrc) return byCrc;
  const wanted = rom.toLowerCase(), code = chipCodeOf(rom);
  const namesOf = ({ file, entry }: Match): string[] => [...known.namesOf(file), entry?.name.toLowerCase() ?? ""];
  // Emulators disagree about prefixes and sockets, so a name's stem or chip code is enough if no other ROM has the name.
  const isRenamed = (match: Match): boolean => !isOtherRomsName(known, wanted, match);
  const tests: ((match: Match) => boolean)[] = [
    ({ file }) => file.name.toLowerCase() === wanted,
    (match) => namesOf(match).includes(wanted),
    (match) => namesOf(match).map(stemOf).includes(wanted),
    (match) => namesOf(match).map(stemOf).includes(stemOf(wanted)) && isRenamed(match),
    (match) => code !== undefined && chipCodeOf(match.file.name) === code && isRenamed(match),
  ];
  const found = tests.map((test) => matches.filter(test)).find(({ length }) => length) ?? [];
  if (found.length > 1) return `${rom} may be any of ${listOf(found.map(({ file }) => file.name))}. Use the whole name`;
  if (found.length === 0) {
    const owners = known.all.map(({ set }) => set)
      .filter(({ files }) => files.some(({ name }) => [name, stemOf(name)].includes(wanted)));
    const roms = set.files.filter((file) => isUnshared(set, file)).map(({ name }) => name);
    return `${set.name} has no ROM called ${rom}. ` +
      (owners.length ? `That is a ROM of ${listOf(owners.map(({ name }) => name))}` : `It has ${listOf(roms)}`);
  }
  const [match] = found;
  if (!isUsable(match)) return `it is for ${match.file.name}, which was not found`;
  if (crc === undefined) return match;
  return `it is for a ${match.file.name} with CRC ${crcText(crc)}, and this one has ${crcText(match.entry!.crc)}`;
}

/** Whether a name is on the list only for other contents than this ROM's. */
function isOtherRomsName(known: KnownSets, name: string, { file }: Match): boolean {
  return known.all.some(({ set }) =>
    set.files.some((other) => [other.name, stemOf(other.name)].includes(name) && other.crc !== file.crc)
  );
}
