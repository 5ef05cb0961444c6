/**
 * A state holds addresses in the program that it was saved with, and version 1 does not say which that was. So a
 * cartridge that has been rebuilt since, as the demo has, may bring its former ROMs: a version 1 state runs on those,
 * until the next reset.
 */
import { u8 } from "../../../../core/arena.ts";
import type { Cartridge, CartridgeSlot } from "../cartridge.ts";

export function createFormerEdition({ context: { arena }, roms, bus }: CartridgeSlot): Cartridge | undefined {
  if (roms.former.length === 0) return undefined;
  const { isFormer } = arena.since(2, () => arena.declare("program", { isFormer: u8() }));
  arena.migrate({ version: 2, apply: () => void (isFormer[0] = 1) });
  let plugged = 0;
  const follow = (): void => {
    if (plugged === isFormer[0]) return;
    plugged = isFormer[0];
    for (const { socket, spare } of roms.former) {
      const removed = socket.slice(0, spare.length);
      socket.set(spare);
      spare.set(removed);
    }
    bus.romChanged();
  };
  return {
    map: [],
    reset(): void {
      isFormer[0] = 0;
      follow();
    },
    restored: follow,
  };
}
