import type { AddressMap, Device } from "../../../core/bus.ts";
import type { V3021 } from "../../device/v3021.ts";
import type { Igs023 } from "../../video/igs023/igs023.ts";
import type { PgmRoms } from "./cartridge.ts";
import type { VariantSocket } from "./variants.ts";

/** What is on the 68000's bus, apart from the cartridge. */
export interface Motherboard {
  readonly roms: PgmRoms;
  readonly mainRam: Uint16Array;
  readonly video: Igs023;
  readonly variant: VariantSocket;
  readonly calendar: V3021;
  readonly panel: Device;
}

/** The 68000's memory map. */
export function mainMap({ roms, mainRam, video, variant, calendar, panel }: Motherboard): AddressMap {
  const { bios, program } = roms;
  const { background, text, rowScroll } = videoTables(video);
  const calendarPin: Device = { read: () => calendar.read(), write: (_, value) => calendar.write(value & 1) };
  return [
    // The BIOS repeats only in an empty slot. Knights of Valour Plus needs the zeros that follow it otherwise.
    ...bios ? [{ from: 0x000000, to: 0x0fffff, mirror: program.length ? 0 : 0x800000 - bios.length, rom: bios }] : [],
    { from: 0x800000, to: 0x81ffff, mirror: 0x0e0000, ram: mainRam },
    { from: 0x900000, to: 0x900fff, mirror: 0x0fb000, ram: background },
    { from: 0x904000, to: 0x905fff, mirror: 0x0fa000, ram: text },
    { from: 0x907000, to: 0x907fff, mirror: 0x0f8000, ram: rowScroll },
    { from: 0xa00000, to: 0xa01fff, mirror: 0x0fe000, ram: video.paletteRam },
    {
      from: 0xb00000,
      to: 0xb0ffff,
      mirror: 0x0f0000,
      device: variant.device(({ controller }) => controller.registers),
    },
    { from: 0xc00000, to: 0xc0000f, mirror: 0x0e7ff0, device: variant.device(({ soundLink }) => soundLink) },
    { from: 0xc00006, to: 0xc00007, mirror: 0x0e7ff0, device: calendarPin },
    { from: 0xc08000, to: 0xc08007, mirror: 0x0e7ff8, device: panel },
    { from: 0xc10000, to: 0xc1ffff, mirror: 0x0e0000, device: variant.device(({ soundRam }) => soundRam) },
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
