/** Runs of bytes on a CPU's bus, moved in the widest accesses that fit, since registers may heed their width. */
import type { Bus } from "../bus.ts";

export function readBytes(bus: Bus, address: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  eachAccess(bus, address, length, (at, size, shiftOf) => {
    const from = address + at | 0;
    const value = size === 4 ? bus.read32(from) : size === 2 ? bus.read16(from) : bus.read8(from);
    for (let i = 0; i < size; i++) bytes[at + i] = value >> shiftOf(i);
  });
  return bytes;
}

export function writeBytes(bus: Bus, address: number, bytes: Uint8Array): void {
  eachAccess(bus, address, bytes.length, (at, size, shiftOf) => {
    const value = bytes.subarray(at, at + size).reduce((sum, byte, i) => sum | byte << shiftOf(i), 0);
    bus[size === 4 ? "write32" : size === 2 ? "write16" : "write8"](address + at | 0, value);
  });
}

/** Whether RAM or a device takes a write at `address`. */
export function isWritable(bus: Bus, address: number): boolean {
  return bus.routes(true).some(({ decoded, from, size }) => {
    const offset = ((address & decoded) >>> 0) - from;
    return offset >= 0 && offset < size;
  });
}

/** `shiftOf` gives where in an access's value its nth byte lies. */
function eachAccess(
  { shape: { width, bigEndian } }: Bus,
  address: number,
  length: number,
  visit: (at: number, size: number, shiftOf: (byte: number) => number) => void,
): void {
  for (let at = 0; at < length;) {
    let size: number = width;
    while ((address + at) % size !== 0 || at + size > length) size >>= 1;
    visit(at, size, (byte) => 8 * (bigEndian ? size - 1 - byte : byte));
    at += size;
  }
}
