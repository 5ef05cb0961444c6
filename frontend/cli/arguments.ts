import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../../mod.ts";
import { CHOICES, type Settings } from "../session/settings/settings.ts";
import { withHome } from "./files.ts";
import { usualDataFolder } from "./folders.ts";
import { GDB_FLAGS, type GdbRequest, parseGdbRequest } from "./gdb_flags.ts";
import {
  ONLINE_FLAGS,
  type OnlineRequest,
  parseOnlineRequest,
  parseOnlineSettings,
  withHostValue,
} from "./online_flags.ts";

export const HELP = `Coindoor: an arcade emulator for the IGS PolyGame Master and Bally/Midway MCR

Usage: coindoor [GAME] [options]   play a zip, 7z, folder, set's name, project or "demo"; or show the library
       coindoor list [--json]      every known set, with its status
       coindoor verify DIR [--json]  check the sets in a folder; exits 1 if one is incomplete
       coindoor check [DIR | GAME...]  play each game for a minute and say which work; exits 1 if one fails
           [--report DIR] [--mame] [--json] [--jobs N]
       coindoor relay [[ADDRESS:]PORT] [--settings FILE]  carry online games for hosts behind a router
       coindoor new DIR            start a PGM game of your own
       coindoor pack DIR [--mame OUT]  build it into DIR/NAME.zip

Machine:
  --cpu interpreter|jit    --video accurate|fast    --region NAME    --bios NAME
  --option KEY=VALUE       any core option, such as dip.free_play=on; repeatable
  --rompath DIR            also look for ROMs here; repeatable
  --patch PATH             apply IPS patches: a folder or zip of them, or a FinalBurn Neo .dat; repeatable
  --data-dir DIR           where settings, battery RAM and states are kept

Window:
  --fullscreen   --scaling sharp|integer|smooth   --scanlines   --crt   --rotate 0|90|180|270
  --run-ahead 0-4   --volume 0-100   --sync machine|display   --resume
  --watch                  with a project: pack and restart whenever a file is saved

Online:
  --host [ADDRESS:]PORT    host a game, and print its link
  --relay URL              host it through a relay instead
  --join LINK              join one, with your own copy of the game
  --players N              wait for N players before the first frame
  --seat 1-4|watch   --name NAME   --delay auto|0-8   --no-direct

With or without a window:
  --frames N               stop after N frames
  --input FILE             lines of "FRAME p1.a,p2.up", held from that frame on; "-" for none
  --load-state FILE        before the first frame
  --save-state FILE        after the last
  --record FILE            record the inputs and the starting state
  --replay FILE            play such a recording
  --screenshot FILE.png    the last frame, at its own size, turned as the cabinet's screen is
  --dump REGION=FILE       main_ram, video_ram, palette_ram or sound_ram; repeatable
  --gdb PORT               wait for GDB on this computer; it can run the game backwards
  --gdb-cpu main|arm7|z80  the CPU that GDB sees

Without a window:
  --headless               run as fast as possible; needs --frames, --replay or --gdb
  --wav FILE.wav           the sound: 48 kHz, 16-bit stereo

  -h, --help    --version`;

/** What the command line asks for when it names no subcommand. */
export interface PlayRequest {
  readonly game: string | undefined;
  readonly headless: boolean;
  readonly watch: boolean;
  readonly frames: number | undefined;
  readonly dataFolder: string;
  readonly rompath: readonly string[];
  readonly patches: readonly string[];
  /** Core options, which must fit the game. */
  readonly options: Readonly<Record<string, string>>;
  readonly settings: Partial<Settings>;
  readonly online: OnlineRequest | undefined;
  readonly gdb: GdbRequest | undefined;
  readonly files: Readonly<Partial<Record<typeof FILE_FLAGS[number], string>>>;
  readonly dumps: readonly (readonly [region: string, path: string])[];
}

const FILE_FLAGS = ["input", "load-state", "save-state", "record", "replay", "screenshot", "wav"] as const;
const OPTION_FLAGS = ["cpu", "video", "region", "bios"] as const;
const SWITCHES = ["headless", "watch", "fullscreen", "scanlines", "crt", "resume"] as const;
const VALUES = ["frames", "data-dir", "scaling", "rotate", "run-ahead", "volume", "sync"] as const;
const LISTS = ["option", "rompath", "patch", "dump"] as const;
const MOST_FRAMES = 100_000_000;

type Flags = Record<string, string | boolean | string[] | undefined>;

/** Parses flags of three kinds, and turns every mistake into a `UsageError`. */
export function parseFlags(
  args: readonly string[],
  kinds: { switches?: readonly string[]; values?: readonly string[]; lists?: readonly string[] },
  mostPositionals: number,
): { flags: Flags; positionals: string[] } {
  const options: ParseArgsConfig["options"] = Object.fromEntries([
    ...(kinds.switches ?? []).map((name) => [name, { type: "boolean" }]),
    ...(kinds.values ?? []).map((name) => [name, { type: "string" }]),
    ...(kinds.lists ?? []).map((name) => [name, { type: "string", multiple: true }]),
  ]);
  try {
    const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
    if (positionals.length <= mostPositionals) return { flags: values as Flags, positionals };
    throw new Error(`Unexpected argument '${positionals[mostPositionals]}'`);
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0].replace(/\.$/, "")}. See --help.`);
  }
}

export function parsePlayRequest(args: readonly string[]): PlayRequest {
  const kinds = {
    switches: [...SWITCHES, ...ONLINE_FLAGS.switches],
    values: [...FILE_FLAGS, ...OPTION_FLAGS, ...VALUES, ...ONLINE_FLAGS.values, ...GDB_FLAGS],
    lists: LISTS,
  };
  const { flags, positionals: [game] } = parseFlags(withHostValue(args), kinds, 1);
  const given = <Name extends string>(names: readonly Name[]): [Name, string][] =>
    names.filter((name) => flags[name] !== undefined).map((name) => [name, String(flags[name])]);
  const request: PlayRequest = {
    game: game && withHome(game),
    headless: flags.headless === true,
    watch: flags.watch === true,
    frames: flags.frames === undefined ? undefined : whole("frames", flags.frames, MOST_FRAMES),
    dataFolder: withHome(flags["data-dir"] as string | undefined ?? usualDataFolder()),
    rompath: (flags.rompath as string[] | undefined ?? []).map(withHome),
    patches: (flags.patch as string[] | undefined ?? []).map(withHome),
    options: Object.fromEntries([...pairs("option", "KEY=VALUE", flags.option), ...given(OPTION_FLAGS)]),
    settings: {
      ...Object.fromEntries(given(Object.keys(CHOICES).map((key) => key.replace("_", "-"))).map(chosen)),
      ...flags.volume === undefined ? {} : { volume: whole("volume", flags.volume, 100) },
      ...parseOnlineSettings(flags),
    },
    online: parseOnlineRequest(flags),
    gdb: parseGdbRequest(flags),
    files: Object.fromEntries(given(FILE_FLAGS)),
    dumps: pairs("dump", "REGION=FILE", flags.dump),
  };
  checkCombination(request);
  return request;
}

function checkCombination({ game, patches, headless, watch, frames, files, online, gdb }: PlayRequest): void {
  if (gdb && online) throw new UsageError("An online game cannot be stopped. Leave out --gdb.");
  if (gdb && game === undefined && !files.replay) throw new UsageError('Name the game to debug, such as "demo".');
  if (online && online.join === undefined && game === undefined) {
    throw new UsageError('Name the game to host, such as "demo".');
  }
  if (patches.length && game === undefined) throw new UsageError("--patch needs a game to apply it to.");
  if (headless && frames === undefined && !files.replay && (!online && !gdb || files.wav)) {
    throw new UsageError("--headless needs --frames N, or --replay FILE.");
  }
  if (headless && watch) throw new UsageError("--watch needs a window. Leave out --headless.");
  if (!headless && files.wav) {
    throw new UsageError("--wav needs --headless. To keep a play's sound, --record it and replay that.");
  }
  if (files.replay && (files.input || files["load-state"])) {
    throw new UsageError("A recording has its own inputs and state. Leave out --input and --load-state.");
  }
}

export function whole(flag: string, text: unknown, most: number): number {
  if (/^\d+$/.test(String(text)) && Number(text) <= most) return Number(text);
  throw new UsageError(`--${flag} takes a whole number from 0 to ${most}, not "${text}".`);
}

function chosen([flag, text]: [string, string]): [string, unknown] {
  const key = flag.replace("-", "_") as keyof typeof CHOICES;
  const value = [...CHOICES[key]].find((choice) => String(choice) === text);
  if (value === undefined) throw new UsageError(`--${flag} takes one of ${CHOICES[key].join(", ")}, not "${text}".`);
  return [key, value];
}

function pairs(flag: string, form: string, items: unknown): [string, string][] {
  return (items as string[] | undefined ?? []).map((item) => {
    const [, key, value] = item.match(/^([^=]+)=(.+)$/s) ?? [];
    if (!key) throw new UsageError(`--${flag} takes ${form}, not "${item}".`);
    return [key, value];
  });
}
