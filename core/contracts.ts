/** What systems, CPU backends and renderers implement, and what the core gives them. */
import type { Arena, View } from "./arena.ts";
import type { AudioOutput } from "./audio_output.ts";
import type { Bus } from "./bus.ts";
import type { Clock, Runner } from "./clock.ts";
import type { Controls } from "./controls.ts";
import type { CpuProbe } from "./debug/probe.ts";
import type { ChipViews } from "./debug/views.ts";
import type { Diagnostics } from "./diagnostics.ts";
import type { Options } from "./options.ts";
import type { ChangeRules } from "./roms/change_rules.ts";
import type { ArchiveListing, RomReader, RomSet } from "./roms/rom_set.ts";
import type { Scheduler } from "./scheduler.ts";

/** A processor: its registers in the arena, its pins, and its interpreter, which is the reference for all backends. */
export interface Cpu extends Runner {
  /** The instruction set, by which backends are found: `m68000`, `z80`, `arm7`. */
  readonly architecture: string;
  /** The clock whose cycles it spends. */
  readonly clock: Clock;
  /** Its memory. */
  readonly bus: Bus;
  /** Pulses the reset line. */
  reset(): void;
  /**
   * Does one thing and charges the clock for it: takes an interrupt or exception, runs one instruction or, if it is
   * waiting for an interrupt, sleeps through the slice. {@link Runner.run} repeats this while cycles are left.
   */
  step(): void;
  /** @internal Loads what the debugger has to know of it. */
  probe?(): Promise<CpuProbe>;
}

/** What a backend or renderer is given besides its chip. */
export interface BackendContext {
  /** For caches, with {@link Arena.allocate}. A backend declares no state: states are the same under all of them. */
  readonly arena: Arena;
  /** Tells the user something that does not stop the game. */
  warn(message: string): void;
}

/** One way to run a CPU. The `cpu` option chooses it by name; a CPU that has none of that name is interpreted. */
export interface CpuBackend<C extends Cpu = Cpu> {
  /** Marks the plugin as a CPU backend. */
  readonly kind: "cpu";
  /** The value of the `cpu` option. */
  readonly name: string;
  /** The {@link Cpu.architecture} that it runs, or `*` for any. */
  readonly architecture: string;
  /** @internal Called for a machine that has such a CPU, before `create`: the place to import code that others do not need. */
  load?(): Promise<void>;
  /** Called once for each CPU, when the backend is first chosen. Between runs, all state must be in the CPU. */
  create(cpu: C, context: BackendContext): Runner;
}

/** A video chip, as its renderers see it. Each kind of chip adds its registers and memories. */
export interface VideoChip {
  /** The kind of chip, by which renderers are found: `igs023`. */
  readonly model: string;
  /** The picture, row by row, a pixel being `0xRRGGBB` with 0 in the top byte. */
  readonly pixels: Uint32Array;
}

/** Draws a video chip's picture into its `pixels`. It changes nothing in the machine. */
export interface Renderer {
  /** True to be called for each line as the beam reaches it; false to be called once, when the picture ends. */
  readonly followsBeam: boolean;
  /**
   * With `followsBeam`, true if lines may wait until the chip's memories or registers are about to change, and then be
   * drawn in one call. That costs the machine less.
   */
  readonly takesBands?: boolean;
  /** Draws the lines from `first` up to but not including `end`, from the chip's present state. */
  draw(first: number, end: number): void;
}

/** One way to draw a video chip. The `video` option chooses it by name. */
export interface VideoBackend<V extends VideoChip = VideoChip> {
  /** Marks the plugin as a video backend. */
  readonly kind: "video";
  /** The value of the `video` option. */
  readonly name: string;
  /** The {@link VideoChip.model} that it draws. */
  readonly model: string;
  /** Called once for each chip, when the backend is first chosen. */
  create(chip: V, context: BackendContext): Renderer;
}

/** What a system builds a machine from. */
export interface MachineContext extends BackendContext {
  /** The game's files. They can be read until {@link System.build} has finished. */
  readonly roms: RomReader;
  /** Makes the machine's clocks and runs them. */
  readonly scheduler: Scheduler;
  /** Declares DIP switches, region and the like. */
  readonly options: Options;
  /** Declares the control panel. */
  readonly controls: Controls;
  /** Takes what CPUs and chips have to say of a game that goes wrong. */
  readonly diagnostics: Diagnostics;
  /** Takes each frame's sound. */
  readonly audio: AudioOutput;
  /** The time at which a calendar chip starts. Its UTC fields are the ones to show. */
  readonly calendar: Date;
  /** Makes `cpu` run in its clock's time, under whichever backend is chosen at the moment. */
  attachCpu(cpu: Cpu): void;
  /** Gives a renderer for `chip` that is whichever is chosen at the moment, and idle in frames that nobody sees. */
  attachVideo(chip: VideoChip): Renderer;
}

/** A machine's raster and how its cabinet shows it. */
export interface Screen {
  /** The raster's width in pixels, before it is turned. */
  readonly width: number;
  /** The raster's height in pixels, before it is turned. */
  readonly height: number;
  /** The tube's width over its height, before it is turned. */
  readonly aspect: number;
  /** Degrees clockwise by which the raster is turned to stand upright. */
  readonly rotation: 0 | 90 | 180 | 270;
  /** Frames a second. */
  readonly fps: number;
}

/** Memory that frontends can look at and change. */
export interface MemoryRegion {
  /** Declared state in the arena, or pieces of it end to end. A piece that repeats is a mirror, for reading only. */
  readonly view: View | readonly View[];
  /** True for the memory of a big-endian bus, which holds words in the host's order. */
  readonly bigEndian?: boolean;
}

/** Something in the cabinet that the board drives. */
export interface Output {
  /** A meter counts pulses; a lamp or a motor is on or off. */
  readonly kind: "meter" | "lamp" | "motor";
  /** What programs call it: `coin_meter_1`, `red_led`. */
  readonly id: string;
  /** What a menu calls it. */
  readonly label: string;
  /** A meter's count since power-on; otherwise 1 for on and 0 for off. It is part of a save state. */
  readonly value: number;
}

/** A powered-on board with a game in it. All of its mutable state is declared in the arena. */
export interface Machine {
  /** Its raster. */
  readonly screen: Screen;
  /** The last picture drawn. A cabinet's mirror is already applied to it; its rotation is not. */
  readonly pixels: Uint32Array;
  /** By name. Every machine should have `main_ram`; `video_ram`, `palette_ram` and `sound_ram` are customary. */
  readonly memory: Readonly<Record<string, MemoryRegion>>;
  /** The name of the region that a battery keeps. What it holds after `build` is its factory setting. */
  readonly battery?: string;
  /** Its coin meters, lamps and motors, whose `value`s are live. */
  readonly outputs?: readonly Output[];
  /** Pulses the reset line; RAM keeps its contents. The core also calls it once after `build`. */
  reset(): void;
  /** Runs one frame, allocating nothing. */
  runFrame(): void;
  /** Called after a state was loaded, to work out again what is derived from it, such as a bus's banks. */
  restored?(): void;
  /** Called once, when the viewers are first wanted. It may offer any part of them. */
  views?(): Promise<Partial<ChipViews>>;
}

/** A family of machines, and the games that run on it. */
export interface System<S extends RomSet = RomSet> {
  /** Marks the plugin as a system. */
  readonly kind: "system";
  /** A short, lower-case name. It is stored in save states. */
  readonly name: string;
  /** Every game that is known by its files. */
  readonly sets: readonly S[];
  /** Describes a game that is in no list, if the archive holds one for this system. */
  recognize?(archive: ArchiveListing): Promise<S | undefined>;
  /**
   * What hacks of its games may do. Without this, a changed file must have its original's size.
   * @internal
   */
  changeRules?(): Promise<ChangeRules<S>>;
  /** Reads the game's files and wires up its board. */
  build(set: S, context: MachineContext): Machine | Promise<Machine>;
}

/** Whatever can be registered. */
export type Plugin = System | CpuBackend | VideoBackend;
