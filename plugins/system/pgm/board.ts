import { bytesOf, KiB, u16 } from "../../../core/arena.ts";
import { Bus } from "../../../core/bus.ts";
import type { Machine, MachineContext } from "../../../core/contracts.ts";
import { choice, type OptionDefinition, type Options } from "../../../core/options.ts";
import { declareOverclock } from "../../../core/overclock.ts";
import { M68000, M68000_BUS } from "../../cpu/m68000/m68000.ts";
import { watchM68000 } from "../../cpu/m68000/watch.ts";
import { V3021 } from "../../device/v3021.ts";
import { Igs023 } from "../../video/igs023/igs023.ts";
import { Level } from "../../video/igs023/layout.ts";
import { FRAME_CYCLES, SCREEN } from "../../video/igs023/timing.ts";
import type { PgmRoms } from "./cartridge.ts";
import { createFormerEdition } from "./cartridges/former_edition.ts";
import { loadChips } from "./cartridges/index.ts";
import { createProgramRom, withCodeUnder } from "./cartridges/program_rom.ts";
import { createDebugPort } from "./debug_port.ts";
import type { PgmGame } from "./games/game.ts";
import { HARMLESS_FOR_68000 } from "./harmless_addresses.ts";
import { type Fitting, mapMotherboard, videoRamAsSeen } from "./main_map.ts";
import { createPanel } from "./panel.ts";
import { SoundBoard } from "./sound_board.ts";
import { VariantSocket } from "./variants.ts";
import { WaitStates } from "./wait_states.ts";

const MAIN_CPU_HZ = 20_000_000;
/** The words of palette RAM that MAME's and FinalBurn Neo's dumps hold: all but text palettes 16 to 31. */
const CUSTOMARY_PALETTE = 0x900;
const WAIT_STATES: OptionDefinition = {
  key: "wait_states",
  label: "Wait states",
  group: "board",
  choices: ["On", "Off"].map(choice),
  default: "on",
};

/** Wires up a PGM motherboard with a game's cartridge in it. */
export async function buildBoard(game: PgmGame, roms: PgmRoms, context: MachineContext): Promise<Machine> {
  const { arena, scheduler } = context;
  const { ram: mainRam } = arena.declare("main", { ram: u16(64 * KiB) });
  if (roms.factoryRam) bytesOf(mainRam).set(roms.factoryRam);

  const clock = scheduler.clock("main_clock", MAIN_CPU_HZ);
  const bus = new Bus(arena, M68000_BUS);
  const cpu = new M68000(arena, "m68000", clock, bus);
  context.attachCpu(cpu);
  watchM68000(cpu, context.diagnostics);
  context.diagnostics.watchBus("68000", bus, HARMLESS_FOR_68000);

  const withheld = game.timerInterrupt === false ? Level.TIMER : 0;
  const video = new Igs023(context, {
    clock,
    tiles: roms.tiles,
    spriteColors: roms.spriteColors,
    spriteMasks: roms.spriteMasks,
    spriteList: mainRam,
    interrupt: (level) => cpu.setInterruptLevel(level === withheld ? 0 : level),
  });
  const sound = new SoundBoard(context, roms.samples);
  const variant = new VariantSocket(context, game, video, sound);
  cpu.onInterrupt = (level) => variant.plugged.controller.acknowledge(level);
  const calendar = new V3021(arena, "v3021", context.calendar, MAIN_CPU_HZ);
  const panel = createPanel(context, game);
  const createWaitStates = (): WaitStates => new WaitStates(video, clock, () => cpu.datapath.lateness);
  let waitStates = createWaitStates();
  const waits = context.options.declare(WAIT_STATES, () => refit(fitting()));
  declareOverclock(context.options, clock, () => {
    waitStates = createWaitStates();
    refit(fitting());
  });
  let drawsBands = false;
  const fitting = (): Fitting => ({
    variant: variant.plugged,
    waitStates: waits.value === "on" && variant.plugged.hasWaitStates ? waitStates : undefined,
    drawsBands,
  });
  const refit = mapMotherboard(bus, { roms, mainRam, video, calendar, panel }, fitting());

  const region = declareRegion(context.options, game);
  const slot = { context, roms, bus, mainRam, region };
  const program = createProgramRom(game.programWiring, slot);
  const cartridge = game.cartridge ? (await loadChips(game.cartridge))(slot) : createFormerEdition(slot);
  if (game.homebrew) bus.map([createDebugPort(bus, context.diagnostics)]);
  bus.map([...program.map, ...withCodeUnder(cartridge?.map ?? [], roms, () => cpu.state.pc[0] & 0xffffff)]);

  return {
    screen: { ...SCREEN, rotation: game.rotation },
    pixels: video.pixels,
    memory: {
      main_ram: { view: mainRam, bigEndian: true },
      video_ram: { view: videoRamAsSeen(video), bigEndian: true },
      palette_ram: { view: video.paletteRam.subarray(0, CUSTOMARY_PALETTE), bigEndian: true },
      upper_palette_ram: { view: video.paletteRam.subarray(CUSTOMARY_PALETTE), bigEndian: true },
      sound_ram: { view: sound.ram },
    },
    battery: "main_ram",
    outputs: panel.outputs,
    reset(): void {
      if (roms.selectBios()) bus.romChanged();
      variant.reset();
      refit(fitting());
      sound.reset();
      program.reset();
      cartridge?.reset();
      cpu.reset();
    },
    runFrame(): void {
      const { controller } = variant.plugged;
      if (drawsBands !== video.beam.drawsBands) {
        drawsBands = !drawsBands;
        refit(fitting());
      }
      panel.beginFrame();
      controller.beginFrame();
      scheduler.runFrame(FRAME_CYCLES);
      controller.endFrame();
      sound.endFrame();
      calendar.advance(FRAME_CYCLES);
    },
    restored(): void {
      refit(fitting());
      program.restored?.();
      cartridge?.restored?.();
    },
    views: async () => ({
      ...(await import("../../video/igs023/views.ts")).viewIgs023(video),
      voices: () => sound.listVoices(),
    }),
  };
}

/** Declares the `region` option of a game that has one. The result gives its number at the moment. */
function declareRegion(options: Options, { regions }: PgmGame): () => number | undefined {
  if (!regions) return () => undefined;
  const numbers = Object.values(regions.values);
  const option = options.declare({
    key: "region",
    label: "Region",
    group: "board",
    choices: Object.keys(regions.values).map(choice),
    default: choice(regions.default).value,
    needsReset: true,
  });
  return () => numbers[option.index];
}
