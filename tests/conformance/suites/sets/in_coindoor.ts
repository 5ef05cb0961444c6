/** A set's ROM spaces as Coindoor has loaded them, seen through backends of our own. */
import { Core, type Cpu, type GameFile } from "../../../../mod.ts";
import { image } from "../../harness/bytes.ts";
import { Player, PlayerScript } from "../sound/player.ts";
import { BURST_WORDS, countTurns } from "./bursts.ts";
import type { Memories } from "./spaces.ts";

const ARCHITECTURES = { maincpu: "m68000", prot: "arm7" };
const VIDEO_ROMS = { tiles: "tiles", sprcol: "spriteColors", sprmask: "spriteMasks" };
const Z80 = { RESET: 0xc00008, HOLD: 0xa659, START: 0x5050, BUS: 0xc0000a, GIVE: 0x0a0a };

/** Only the Z80 runs, and only `player`, when a sample is asked for. */
export async function memoriesInCoindoor(
  archive: GameFile,
  player: Uint8Array,
): Promise<{ core: Core; memories: Memories }> {
  const cpus: Record<string, Cpu> = {};
  let video;
  const core = new Core({
    plugins: [{
      kind: "cpu",
      name: "inspector",
      architecture: "*",
      create(cpu) {
        cpus[cpu.architecture] = cpu;
        return cpu.architecture === "z80" ? cpu : { run: () => cpu.clock.left[0] = 0 };
      },
    }, {
      kind: "video",
      name: "inspector",
      model: "igs023",
      create(chip) {
        video = chip;
        return { followsBeam: false, draw() {} };
      },
    }],
  });
  await core.load_game(archive, { options: { cpu: "inspector", video: "inspector" } });

  const turnsHeardAt = (start: number) => {
    const script = new PlayerScript(), { bus } = cpus.m68000;
    script.initialise();
    script.play(0, { speed: 1024, start, end: start + 2 * BURST_WORDS });
    script.step("finish", 0);
    core.get_memory("sound_ram").set(image({ 0: player, [Player.SCRIPT]: Uint8Array.from(script.bytes) }));
    for (const [port, word] of [[Z80.RESET, Z80.HOLD], [Z80.BUS, Z80.GIVE], [Z80.RESET, Z80.START]]) {
      bus.write16(port, word);
    }
    return countTurns(core.run_frame(false).audio, 64);
  };

  const memories: Memories = ({ region, bus: place, blockSize, spots }, start) => {
    if (region === "ics") return Uint16Array.of(turnsHeardAt(spots(start)[0]));
    if (!place) {
      const rom = video.wiring[VIDEO_ROMS[region]];
      return Uint16Array.from(spots(start), (at) => rom[at] | rom[at + 1] << 8);
    }
    const bus = cpus[ARCHITECTURES[place.cpu]]?.bus, words = new Uint16Array(blockSize / 2);
    for (let i = 0; bus && i < words.length; i++) words[i] = bus.read16(place.base + start + 2 * i);
    return words;
  };
  return { core, memories };
}
