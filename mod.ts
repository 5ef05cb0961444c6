/**
 * Coindoor's public API: a libretro-style arcade emulator core.
 *
 * ```ts
 * import { Core } from "./mod.ts";
 *
 * const core = new Core();
 * await core.load_game("roms.example/demo.zip");
 * core.set_input("p1.coin", true);
 * const { pixels, audio } = core.run_frame();
 * ```
 *
 * @module
 */
import type { Plugin } from "./core/contracts.ts";
import { RetroCore } from "./core/retro_core.ts";
import { createRomFinder } from "./host/rom_finder.ts";
import { BUILT_IN_PLUGINS } from "./plugins/built_in.ts";

/** An emulator core with Coindoor's own machines and backends, and any others that it is given. */
export class Core extends RetroCore {
  /** Makes a core with no game. Each of `plugins` wins over a built-in one of the same name. */
  constructor({ plugins = [] }: { readonly plugins?: readonly Plugin[] } = {}) {
    super([...BUILT_IN_PLUGINS, ...plugins], createRomFinder());
  }
}

// Playing
export type { AvInfo, Frame, LoadOptions, RetroCore } from "./core/retro_core.ts";
export type {
  AuditSearch,
  FileProblem,
  GameAudit,
  GameFile,
  GameInfo,
  GameSearch,
  RomSearch,
} from "./core/roms/api.ts";
export type { Option, OptionChoice, OptionDefinition } from "./core/options.ts";
export type { AxisControl, ButtonControl, Control, ControlBase, MotionControl } from "./core/controls.ts";
export type { Diagnostic } from "./core/diagnostics.ts";
export { CoindoorError, RomError, StateError, UsageError } from "./core/errors.ts";

// Debugging
export type { Debugger, Fault, Stop, Trap } from "./core/debug/api.ts";
export type {
  Bitmap,
  ChipViews,
  Inspector,
  MapView,
  PaletteView,
  SpriteView,
  TileSet,
  VoiceView,
} from "./core/debug/views.ts";

// Writing a plugin
export type * from "./core/contracts.ts";
export type * from "./core/roms/rom_set.ts";
export { type Arena, f32, type Field, i16, i32, type Section, u16, u32, u8 } from "./core/arena.ts";
export type { Migration, View, Views } from "./core/arena.ts";
export { type AddressMap, Bus, type BusShape, type Device, type Range } from "./core/bus.ts";
export type { Clock, Runner, Stopwatch, Timer } from "./core/clock.ts";
export type { Scheduler } from "./core/scheduler.ts";
export type { AudioOutput } from "./core/audio_output.ts";
export type { Controls, Input } from "./core/controls.ts";
export type { AddressSpan, Diagnostics, Reporter } from "./core/diagnostics.ts";
export type { Options } from "./core/options.ts";
