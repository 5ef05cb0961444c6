import type { AddressMap, Bus, Device, Range } from "../../../core/bus.ts";
import type { V3021 } from "../../device/v3021.ts";
import type { Igs023 } from "../../video/igs023/igs023.ts";
import type { PgmRoms } from "./cartridge.ts";
import { afterBeam } from "./picture_writes.ts";
import type { Variant } from "./variants.ts";
import type { WaitStates } from "./wait_states.ts";

/** What is on the 68000's bus, apart from the cartridge. */
export interface Motherboard {
  readonly roms: PgmRoms;
  readonly mainRam: Uint16Array;
  readonly video: Igs023;
  readonly calendar: V3021;
  readonly panel: Device;
}

/** The parts of the motherboard that options choose. */
export interface Fitting {
  readonly variant: Variant;
  readonly waitStates: WaitStates | undefined;
  /** True if the renderer has to hear of writes before they change the picture. */
  readonly drawsBands: boolean;
}

/** Puts the motherboard on the bus. The result fits other parts later, under the cartridge; the same ones cost nothing. */
export function mapMotherboard(bus: Bus, board: Motherboard, fitted: Fitting): (fitting: Fitting) => void {
  let map = mainMap(board, fitted);
  bus.map(map);
  return (fitting) => {
    const { variant, waitStates, drawsBands } = fitted;
    if (fitting.variant === variant && fitting.waitStates === waitStates && fitting.drawsBands === drawsBands) return;
    const old = map;
    map = mainMap(board, fitted = fitting);
    map.forEach((range, i) => bus.replace(old[i], range));
  };
}

/** The 68000's memory map. */
function mainMap({ roms, mainRam, video, calendar, panel }: Motherboard, fitting: Fitting): AddressMap {
  const { variant, waitStates, drawsBands } = fitting;
  const { bios, program } = roms;
  const { background, text, rowScroll } = videoTables(video);
  const calendarPin: Device = { read: () => calendar.read(), write: (_, value) => calendar.write(value & 1) };
  const videoRam = (ram: Uint16Array): Partial<Range> => waitStates ? { device: waitStates.portTo(ram) } : { ram };
  const picture: AddressMap = [
    { from: 0x900000, to: 0x900fff, mirror: 0x0fb000, ...videoRam(background) },
    { from: 0x904000, to: 0x905fff, mirror: 0x0fa000, ...videoRam(text) },
    { from: 0x907000, to: 0x907fff, mirror: 0x0f8000, ...videoRam(rowScroll) },
    { from: 0xa00000, to: 0xa01fff, mirror: 0x0fe000, ram: video.paletteRam },
    { from: 0xb00000, to: 0xb0ffff, mirror: 0x0f0000, device: variant.controller.registers },
  ];
  return [
    // The BIOS repeats only in an empty slot. Knights of Valour Plus needs the zeros that follow it otherwise.
    ...bios ? [{ from: 0x000000, to: 0x0fffff, mirror: program.length ? 0 : 0x800000 - bios.length, rom: bios }] : [],
    { from: 0x800000, to: 0x81ffff, mirror: 0x0e0000, ram: mainRam },
    ...picture,
    // A device with nothing in it lets every access through, and keeps the map's length for refitting.
    ...picture.map((range) => ({ ...range, ram: undefined, device: drawsBands ? afterBeam(video.beam, range) : {} })),
    { from: 0xc00000, to: 0xc0000f, mirror: 0x0e7ff0, device: variant.soundLink },
    { from: 0xc00006, to: 0xc00007, mirror: 0x0e7ff0, device: calendarPin },
    { from: 0xc08000, to: 0xc08007, mirror: 0x0e7ff8, device: panel },
    { from: 0xc10000, to: 0xc1ffff, mirror: 0x0e0000, device: variant.soundRam },
  ];
}

/** The 32 KB from 900000 as the 68000 sees them, mirrors included. */
export function videoRamAsSeen(video: Igs023): Uint16Array[] {
  const { background, text, rowScroll } = videoTables(video);
  return [background, background, background, background, text, text.subarray(0, text.length / 2), rowScroll];
}

function videoTables({ videoRam }: Igs023): Record<"background" | "text" | "rowScroll", Uint16Array> {
  const bytes = (from: number, end: number): Uint16Array => videoRam.subarray(from / 2, end / 2);
  return { background: bytes(0x0000, 0x1000), text: bytes(0x4000, 0x6000), rowScroll: bytes(0x7000, 0x8000) };
}
