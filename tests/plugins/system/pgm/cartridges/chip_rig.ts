import { Arena, MiB, u16 } from "../../../../../core/arena.ts";
import { Bus } from "../../../../../core/bus.ts";
import { Diagnostics } from "../../../../../core/diagnostics.ts";
import { loadChips } from "../../../../../plugins/system/pgm/cartridges/index.ts";

/** A cartridge's chips on a 68000's bus with work RAM, and nothing else. */
export async function chipRig(spec, { region = undefined, protectionData = undefined } = {}) {
  const arena = new Arena(MiB);
  const bus = new Bus(arena, { addressBits: 24, pageBits: 12, width: 2, bigEndian: true });
  const mainRam = arena.allocate(u16(0x10000));
  const cartridge = (await loadChips(spec))({
    context: { arena, diagnostics: new Diagnostics() },
    roms: { protectionData, programStart: 0x100000, program: [] },
    bus,
    mainRam,
    region: () => region,
  });
  bus.map([{ from: 0x800000, to: 0x81ffff, ram: mainRam }, ...cartridge.map]);
  cartridge.reset();
  return {
    bus,
    save: () => arena.sections.map(({ bytes }) => bytes.slice()),
    restore: (state) => arena.sections.forEach(({ bytes }, i) => bytes.set(state[i])),
    writeWords: (address, ...words) => words.forEach((word, i) => bus.write16(address + 2 * i, word)),
    readWords: (address, count) => Array.from({ length: count }, (_, i) => bus.read16(address + 2 * i)),
  };
}

/** The game's side of a type 1 IGS027A's latch. `busOf` gives the bus anew for each access. */
export function keyedLatch(busOf, latch) {
  return {
    key: 0xff,
    send(command, argument = 0) {
      busOf().write16(latch, argument ^ this.key * 0x101);
      busOf().write16(latch + 2, command ^ this.key * 0x101);
      const [low, high] = [busOf().read16(latch), busOf().read16(latch + 2)];
      this.key = high >> 8;
      return (high ^ this.key * 0x101) << 16 | low ^ this.key * 0x101;
    },
  };
}
