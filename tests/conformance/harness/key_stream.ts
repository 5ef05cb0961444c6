/** Planting a probe in a ROM that the board decrypts. The key is what MAME makes of zeros, so no cipher is ours. */
import { scriptMame } from "../../support/mame.ts";
import { tempFolder } from "../../support/tools.ts";
import { StandIn } from "./stand_in.ts";
import type { Supplies } from "./supplies.ts";

/** What MAME XORs onto `length` bytes of a set's region, from `address` on, in the order of the dump. */
export function keyStream(supplies: Supplies, set: string, region: string, address: number, length: number) {
  const script = `
    local region, file = manager.machine.memory.regions[":${region}"], io.open("stream", "wb")
    for at = ${address}, ${address + length - 2}, 2 do file:write(string.pack("<I2", region:read_u16(at))) end
    file:close()
    manager.machine:exit()`;
  const make = async () => {
    using folder = tempFolder();
    return await scriptMame(
      folder,
      [new StandIn(set).plant(region, address, new Uint8Array(length)).zip()],
      script,
      "stream",
    );
  };
  return supplies.obtain({ name: `key-${set}-${region}-${address.toString(16)}`, tool: "mame", source: script, make });
}

export function encrypt(bytes: Uint8Array, key: Uint8Array): Uint8Array {
  if (bytes.length > key.length) throw new Error(`${bytes.length} bytes need a longer key than ${key.length}`);
  return bytes.map((byte, i) => byte ^ key[i]);
}
