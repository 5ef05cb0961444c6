import { SAMPLE_RATE } from "./audio_output.ts";
import type { Output, Plugin, Screen } from "./contracts.ts";
import type { Control } from "./controls.ts";
import type { Debugger } from "./debug/api.ts";
import type { Inspector } from "./debug/views.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { StateError, UsageError } from "./errors.ts";
import { type Option, Options } from "./options.ts";
import { Registry } from "./registry.ts";
import {
  type AuditSearch,
  describeGame,
  type GameAudit,
  type GameFile,
  type GameInfo,
  type GameSearch,
  type RomFinder,
} from "./roms/api.ts";
import type { RomFile } from "./roms/rom_set.ts";
import { powerOn, type RunningGame, runWrapped } from "./running_game.ts";

/** How to load a game. */
export interface LoadOptions extends GameSearch {
  /** Values for options, by key. One that the game does not have is a `UsageError`. */
  readonly options?: Readonly<Record<string, string>>;
  /** Values as in `options`, which win over these; but those that do not fit the game are passed over in silence. */
  readonly preferences?: Readonly<Record<string, string>>;
  /** Where the machine's calendar starts; its UTC fields are used. The default is fixed: 1 January 2000, 00:00. */
  readonly calendar?: Date;
  /** Hears of what does not stop the game, now or later: a changed ROM, a backend that had to fall back. */
  readonly onWarning?: (message: string) => void;
  /** Hears how much of the game's files has been read, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
}

/** The shape and rate of a game's picture and sound. */
export interface AvInfo extends Screen {
  /** Pairs of samples a second: always 48,000. */
  readonly sampleRate: number;
}

/** One frame's output. The object and its arrays are the core's, and the next frame overwrites them. */
export interface Frame {
  /** The raster, row by row and not yet turned, a pixel being `0xRRGGBB`. */
  readonly pixels: Uint32Array;
  /** The raster's width. */
  readonly width: number;
  /** The raster's height. */
  readonly height: number;
  /** The frame's sound, left and right in turn. */
  readonly audio: Int16Array;
}

interface LoadedGame extends RunningGame {
  readonly frame: { -readonly [Key in keyof Frame]: Frame[Key] };
  readonly factoryBattery: Uint8Array | undefined;
  readonly files: readonly RomFile[];
}

/** libretro's name for whichever region a battery keeps. */
const SAVE_RAM = "save_ram";
const FIXED_CALENDAR = Date.UTC(2000, 0, 1);

/** The retro API: libretro's calls, on an object. It holds one game at a time, and any number can coexist. */
export class RetroCore {
  readonly #registry: Registry;
  readonly #finder: RomFinder;
  #loaded: LoadedGame | undefined;

  /** @internal */
  constructor(plugins: readonly Plugin[], finder: RomFinder) {
    this.#registry = new Registry(plugins);
    this.#finder = finder;
  }

  /** Every game that is known by its files. */
  list_games(): GameInfo[] {
    return this.#registry.systems.flatMap((system) => system.sets.map((set) => describeGame(system, set)));
  }

  /** Finds the games in some folders or archives, and what each lacks. `deep` also checks every file's contents. */
  audit_games(search: AuditSearch): Promise<GameAudit[]> {
    return this.#finder.audit(this.#registry.systems, search);
  }

  /**
   * Loads a game and powers it on. `game` is the path of a zip, a 7z or a folder, a set's name, or an archive in
   * memory. If it fails, with a `RomError` or a `UsageError`, the game that was running carries on.
   */
  async load_game(game: string | GameFile, how: LoadOptions = {}): Promise<GameInfo> {
    const warn = how.onWarning ?? ignore;
    const listener = { warn, progress: how.onProgress ?? ignore };
    const found = await this.#finder.find(this.#registry.systems, game, how, listener);
    try {
      const { info, system, set, roms } = found;
      const options = new Options(how.options, how.preferences);
      const calendar = how.calendar ?? new Date(FIXED_CALENDAR);
      const running = await powerOn({ registry: this.#registry, info, system, set, roms, options, calendar, warn });
      const { screen: { width, height }, pixels, battery } = running.machine;
      const frame = { pixels, width, height, audio: running.audio.filled };
      const factoryBattery = battery ? running.memory.snapshot(battery) : undefined;
      this.#loaded = { ...running, frame, factoryBattery, files: set.files };
      if (set.status === "not-working") warn(`${set.title} is known not to work. ${set.note ?? ""}`.trim());
      return info;
    } finally {
      found.close();
    }
  }

  /** Lets go of the game, if there is one. */
  unload_game(): void {
    this.#loaded = undefined;
  }

  /** The game's own ROMs, without its BIOS. They tell two builds of a cartridge apart, which its name does not. */
  list_roms(): RomFile[] {
    const own = this.#game.files.filter(({ keptIn, optional }) => !keptIn && !optional);
    return own.map(({ name, size, crc }) => ({ name, size, crc }));
  }

  /** The shape and rate of the game's picture and sound. They stay the same while it is loaded. */
  get_system_av_info(): AvInfo {
    return { ...this.#game.machine.screen, sampleRate: SAMPLE_RATE };
  }

  /** Presses the board's reset button. RAM and options keep their contents. */
  reset(): void {
    const { machine, memory } = this.#game;
    memory.pull();
    machine.reset();
    memory.push();
  }

  /** Runs one frame. With `draw` false the old picture stays, which saves time and changes nothing else. */
  run_frame(draw = true): Frame {
    const { machine, memory, audio, backends, controls, diagnostics, frame, hooks } = this.#game;
    audio.length = 0;
    backends.drawing = draw;
    memory.pull();
    if (hooks.wrappers.length === 0) machine.runFrame();
    else runWrapped(this.#game);
    memory.push();
    controls.endFrame();
    frame.audio = audio.filled;
    diagnostics.endFrame();
    return frame;
  }

  /**
   * Has `listener` hear, at the end of each frame, what the game's CPUs and chips report: crashes, unknown commands,
   * unmapped addresses. It changes nothing in the game. With no listener, as after `load_game`, nothing is collected.
   */
  set_diagnostics(listener?: (diagnostic: Diagnostic) => void): void {
    this.#game.diagnostics.listener = listener;
  }

  /**
   * Attaches a debugger, stopped, to the `main` CPU or to the `arm7` or `z80` beside it. The CPU is interpreted until
   * the debugger is detached. That changes nothing in the game.
   */
  async attach_debugger(cpu = "main"): Promise<Debugger> {
    const game = this.#game;
    return await (await import("./debug/debugger.ts")).attachDebugger(game, cpu);
  }

  /** Gives the game's palettes, tiles, maps, sprites, voices and CPU load: the same object for as long as it is loaded. */
  async inspect(): Promise<Inspector> {
    const game = this.#game;
    return await (game.hooks.inspector ??= import("./debug/inspector.ts").then(({ inspect }) => inspect(game)));
  }

  /** What is on the game's control panel. */
  list_controls(): Control[] {
    return this.#game.controls.list();
  }

  /** Presses or releases a button, or puts an axis between -1 and 1. It stays so until it is set again. */
  set_input(id: string, value: boolean | number): void {
    this.#game.controls.set(id, value);
  }

  /** Moves a dial or trackball in the next frame by whole `counts`, 1,200 to a turn. Calls add up. */
  move_input(id: string, counts: number): void {
    this.#game.controls.move(id, counts);
  }

  /** The cabinet's coin meters, lamps and motors, as they are now. */
  list_outputs(): Output[] {
    return this.#game.machine.outputs?.map((output) => ({ ...output })) ?? [];
  }

  /** The game's options, with their present values: backends, region, BIOS and DIP switches. */
  list_options(): Option[] {
    return this.#game.options.list();
  }

  /** Changes an option while the game runs. */
  set_option(key: string, value: string): void {
    this.#game.options.set(key, value);
  }

  /** The names that {@link RetroCore.get_memory} takes for this game. */
  list_memory(): string[] {
    const { machine, memory } = this.#game;
    return machine.battery ? [...memory.names, SAVE_RAM] : memory.names;
  }

  /**
   * A region of the machine's memory, such as `main_ram`, in its CPU's address order. The array is live, and the same
   * one for as long as the game is loaded: it shows each frame's result, and the game sees what is written to it.
   */
  get_memory(region: string): Uint8Array {
    const { machine, memory } = this.#game;
    return memory.open(region === SAVE_RAM && machine.battery || region);
  }

  /** A copy of the RAM that the board's battery keeps, in its CPU's address order; undefined if it has none. */
  get_battery(): Uint8Array | undefined {
    const { machine: { battery }, memory } = this.#game;
    return battery ? memory.snapshot(battery) : undefined;
  }

  /** Fills the battery RAM, best before the first frame. With no `contents`, it gets what it left the factory with. */
  set_battery(contents?: Uint8Array): void {
    const { machine: { battery }, memory, factoryBattery } = this.#game;
    const size = factoryBattery?.length ?? 0;
    if (contents && contents.length !== size) {
      throw new StateError(`This game has ${size} bytes of battery RAM, not ${contents.length}.`);
    }
    if (battery) memory.replace(battery, contents ?? factoryBattery!);
  }

  /** The length of the game's save states, which never changes while it is loaded. */
  serialize_size(): number {
    return this.#game.states.size;
  }

  /** Saves the machine's state: the same bytes under every backend. Give `into` to reuse a buffer. */
  serialize(into?: Uint8Array): Uint8Array {
    const { states, memory } = this.#game;
    const buffer = into ?? new Uint8Array(states.size);
    if (buffer.length < states.size) throw new UsageError(`A state needs ${states.size} bytes, not ${buffer.length}.`);
    const state = buffer.length === states.size ? buffer : buffer.subarray(0, states.size);
    memory.pull();
    states.save(state);
    return state;
  }

  /** 32 bits that differ when two machines' states do. It is quick enough to take after every frame. */
  checksum(): number {
    const { states, memory } = this.#game;
    memory.pull();
    return states.fingerprint();
  }

  /** Loads a state. One that is damaged or of another game is a `StateError`, and leaves the game untouched. */
  unserialize(state: Uint8Array): void {
    const { states, machine, memory } = this.#game;
    states.load(state);
    machine.restored?.();
    memory.push();
  }

  get #game(): LoadedGame {
    if (this.#loaded) return this.#loaded;
    throw new UsageError("No game is loaded. Call load_game first, and await it.");
  }
}

function ignore(): void {}
