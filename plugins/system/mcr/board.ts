import { u8 } from "../../../core/arena.ts";
import { Bus } from "../../../core/bus.ts";
import type { Machine, MachineContext } from "../../../core/contracts.ts";
import { declareOverclock } from "../../../core/overclock.ts";
import type { RomFile } from "../../../core/roms/rom_set.ts";
import { haltedForGood } from "../../cpu/z80/watch.ts";
import { Z80, Z80_BUS } from "../../cpu/z80/z80.ts";
import { CoinMeters } from "../../device/coin_meters.ts";
import { Z80Ctc } from "../../device/z80_ctc.ts";
import { HEIGHT, McrVideo, WIDTH } from "../../video/mcr/mcr_video.ts";
import { type McrGame, SOUND_PROM } from "./games/game.ts";
import { BOARD_LAMPS, type Load, outputsOf } from "./outputs.ts";
import { ControlPanel } from "./panel.ts";
import { SoundBoard } from "./sound_board.ts";
import { loadTracks, Tape } from "./tape.ts";
import { Watchdog } from "./watchdog.ts";

const HZ = 2_496_000;
const FPS = 30;
const FRAME_CYCLES = HZ / FPS;
/** A frame is two fields of 262.5 lines. It begins as the second field's picture ends, so with a vertical blank. */
const FIELD_CYCLES = FRAME_CYCLES / 2;
/** Line 493 of the frame's 525, which is in that blank. */
const FRAME_PULSE = Math.round((493 - 480) / 2 * FIELD_CYCLES / 262.5);

const Channel = { CLOCKS_NEXT: 0, CLOCKED: 1, FIELD: 2, FRAME: 3 } as const;
/** By the low byte of a port's address. Those below 20 repeat every 8. */
const Port = { PANELS_END: 0x20, SOUND_STATUS: 7, LATCHES: 0x1c, WATCHDOG: 0xe0, CTC: 0xf0 } as const;
const FLIP = 0x40;
const COIN_METERS = 3;
/** The bytes that each board has ROM sockets for. An empty socket reads 0, which the games' self-tests accept. */
const Sockets = { MCR_1: 0x7000, MCR_2: 0xc000, SOUND: 0x4000 } as const;

/** Wires up an MCR's CPU, video and sound boards for a game. */
export async function buildBoard(game: McrGame, context: MachineContext): Promise<Machine> {
  const { arena, scheduler, diagnostics } = context;
  const load = async (files: readonly RomFile[], sockets?: number): Promise<Uint8Array> => {
    const space = arena.allocate(u8(sockets ?? files.reduce((size, file) => size + file.size, 0)));
    for (let i = 0, at = 0; i < files.length; at += files[i++].size) space.set(await context.roms.read(files[i]), at);
    return space;
  };

  const { ram, outputs, unfedFrames } = arena.declare("main", { ram: u8(0x800), outputs: u8(2), unfedFrames: u8() });
  ram.fill(0xff);
  const clock = scheduler.clock("main_clock", HZ);
  declareOverclock(context.options, clock);
  const video = new McrVideo(arena, game.video, await load(game.tiles), await load(game.sprites));
  const renderer = context.attachVideo(video);
  const tape = game.tape && new Tape(arena, await loadTracks(context, game.tape));
  const panel = new ControlPanel(context, game.panel);
  const sound = new SoundBoard(context, await load(game.soundProgram, Sockets.SOUND), await load([SOUND_PROM]), tape);
  const watchdog = new Watchdog(unfedFrames, diagnostics);
  const meters = new CoinMeters(arena, COIN_METERS);
  arena.migrate({ version: 2, apply: () => meters.assume(outputs[0]) });
  const ctc: Z80Ctc = new Z80Ctc(arena, "ctc", {
    clock,
    interrupt: (level) => cpu.setInterrupt(level),
    zeroCount: (channel) => channel === Channel.CLOCKS_NEXT ? ctc.pulse(Channel.CLOCKED) : undefined,
  });

  function readPort(port: number): number {
    if (port < Port.PANELS_END) {
      return (port & 7) === Port.SOUND_STATUS ? sound.readStatus() : panel.read(port & 7, outputs);
    }
    return (port & ~3) === Port.CTC ? ctc.read(port & 3) : 0xff;
  }

  function writePort(port: number, value: number): void {
    if (port < 8) setOutput(port >> 2, value);
    else if ((port & ~3) === Port.LATCHES) sound.writeLatch(port & 3, value);
    else if ((port & ~3) === Port.CTC) ctc.write(port & 3, value);
    else if (port === Port.WATCHDOG) watchdog.feed();
  }

  function setOutput(n: number, value: number): void {
    if (n === 0) video.flip[0] = value & FLIP ? 1 : 0;
    if (n === 0) meters.drive(value);
    if (n === 1 && tape && (outputs[n] ^ value) & game.tape!.motor) {
      sound.catchUp();
      tape.running = (value & game.tape!.motor) !== 0;
    }
    outputs[n] = value;
  }

  const isMcr1 = game.video.tiles === "codes";
  const bus = new Bus(arena, Z80_BUS, 0xff);
  bus.map([
    { from: 0x0000, to: 0xbfff, rom: await load(game.program, isMcr1 ? Sockets.MCR_1 : Sockets.MCR_2) },
    isMcr1 ? { from: 0x7000, to: 0x77ff, mirror: 0x0800, ram } : { from: 0xc000, to: 0xc7ff, mirror: 0x1800, ram },
    ...video.map,
  ]);
  const cpu = new Z80(arena, "z80", clock, bus, {
    read: (port) => readPort(port & 0xff),
    write: (port, value) => writePort(port & 0xff, value),
    acknowledge: () => ctc.acknowledge(),
    returnedFromInterrupt: () => ctc.endService(),
  });
  context.attachCpu(cpu);
  diagnostics.watchBus("Z80", bus);
  diagnostics.watchCpu("Z80", () => {
    if (watchdog.keepsBiting) return `${haltedForGood(cpu) ?? "loops"}, and the watchdog keeps resetting it`;
  });
  const secondField = clock.timer("second_field", () => ctc.pulse(Channel.FIELD));
  const framePulse = clock.timer("frame_pulse", () => ctc.pulse(Channel.FRAME));

  function reset(): void {
    outputs.fill(unfedFrames[0] = video.flip[0] = 0);
    meters.drive(0);
    if (tape) tape.running = false;
    ctc.reset();
    sound.reset();
    cpu.reset();
  }

  return {
    screen: { width: WIDTH, height: HEIGHT, aspect: 4 / 3, rotation: game.rotation, fps: FPS },
    pixels: video.pixels,
    memory: {
      main_ram: { view: ram },
      video_ram: { view: video.tileRam },
      sprite_ram: { view: video.spriteRam },
      palette_ram: { view: video.palette },
      sound_ram: { view: sound.ram },
    },
    battery: "main_ram",
    outputs: [
      ...meters.outputs,
      ...outputsOf(outputs, BOARD_LAMPS),
      ...sound.outputs,
      ...outputsOf(outputs.subarray(1), cabinetLoads(game)),
    ],
    reset,
    runFrame(): void {
      clock.paused = panel.isFrozen;
      if (!clock.paused && watchdog.bites()) reset();
      panel.beginFrame();
      ctc.pulse(Channel.FIELD);
      secondField.at(FIELD_CYCLES);
      framePulse.at(FRAME_PULSE);
      scheduler.runFrame(FRAME_CYCLES);
      renderer.draw(0, HEIGHT);
      sound.flush(true);
    },
    views: async () => ({
      ...(await import("../../video/mcr/views.ts")).viewMcrVideo(video),
      voices: () => sound.listVoices(),
    }),
  };
}

/** What output port 4 drives. */
function cabinetLoads({ panel: { loads = [] }, tape }: McrGame): readonly Load[] {
  return tape ? [...loads, { kind: "motor", id: "tape", label: "Tape", mask: tape.motor }] : loads;
}
