import { Arena, MiB } from "./arena.ts";
import { AudioOutput } from "./audio_output.ts";
import { Backends } from "./backends.ts";
import type { Machine, MachineContext, System } from "./contracts.ts";
import { Controls } from "./controls.ts";
import type { Inspector } from "./debug/views.ts";
import { Diagnostics } from "./diagnostics.ts";
import { MemoryWindows } from "./memory_windows.ts";
import type { Options } from "./options.ts";
import type { Registry } from "./registry.ts";
import type { GameInfo } from "./roms/api.ts";
import type { RomReader, RomSet } from "./roms/rom_set.ts";
import { StateFormat } from "./save_state.ts";
import { Scheduler } from "./scheduler.ts";

/** Address space for state, page tables and caches. Only what is touched becomes real memory. */
const WORKING_ROOM = 320 * MiB;
/** ROMs are placed with gaps, and graphics are decoded into larger forms. */
const ROOM_PER_ROM_BYTE = 3;

/** All that is needed to power a game on. */
export interface GamePlan {
  readonly registry: Registry;
  readonly info: GameInfo;
  readonly system: System;
  readonly set: RomSet;
  readonly roms: RomReader;
  readonly options: Options;
  readonly calendar: Date;
  readonly warn: (message: string) => void;
}

/** Runs a frame by calling `runFrame`, and does what it likes before and after. */
export type FrameWrapper = (runFrame: () => void) => void;

/** Where a debugger and the viewers join a game. */
export interface DebugHooks {
  readonly wrappers: FrameWrapper[];
  /** While a debugger is attached: calls `look` with the machine as it is where that stands. */
  atStop?: <T>(look: () => T) => T;
  inspector?: Promise<Inspector>;
}

/** A machine and everything that the core keeps beside it. */
export interface RunningGame {
  readonly machine: Machine;
  readonly options: Options;
  readonly controls: Controls;
  readonly backends: Backends;
  readonly audio: AudioOutput;
  readonly diagnostics: Diagnostics;
  readonly memory: MemoryWindows;
  readonly states: StateFormat;
  readonly scheduler: Scheduler;
  readonly hooks: DebugHooks;
}

/** Has the system build its machine in a new arena, and resets it. */
export async function powerOn(
  { registry, info, system, set, roms, options, calendar, warn }: GamePlan,
): Promise<RunningGame> {
  const arena = new Arena(WORKING_ROOM + ROOM_PER_ROM_BYTE * set.files.reduce((sum, file) => sum + file.size, 0));
  const backends = new Backends(registry, { arena, warn });
  const context: MachineContext = {
    arena,
    roms,
    options,
    calendar,
    warn,
    scheduler: new Scheduler(arena),
    controls: new Controls(),
    audio: new AudioOutput(),
    diagnostics: new Diagnostics(),
    attachCpu: (cpu) => backends.attachCpu(cpu),
    attachVideo: (chip) => backends.attachVideo(chip),
  };
  const machine = await system.build(set, context);
  const sections = [...arena.sections];
  await backends.load();
  backends.declareOptions(options);
  options.checkAllTaken();
  machine.reset();
  const formerGame = info.formerName && `${system.name}/${info.formerName}`;
  const states = new StateFormat(`${system.name}/${info.name}`, sections, arena.migrations, formerGame);
  const { controls, audio, diagnostics, scheduler } = context;
  return {
    machine,
    options,
    controls,
    backends,
    audio,
    diagnostics,
    states,
    scheduler,
    hooks: { wrappers: [] },
    memory: new MemoryWindows(machine.memory),
  };
}

/** Runs a frame inside the game's wrappers, from the one at `depth` on. */
export function runWrapped(game: RunningGame, depth = 0): void {
  const wrapper = game.hooks.wrappers[depth];
  if (wrapper) wrapper(() => runWrapped(game, depth + 1));
  else game.machine.runFrame();
}
