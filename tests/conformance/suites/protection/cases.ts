/** Each cartridge chip answers a script as MAME's does. */
import { swapWords } from "../../../support/assemble.ts";
import { image } from "../../harness/bytes.ts";
import type { Case } from "../../harness/case.ts";
import { encrypt, keyStream } from "../../harness/key_stream.ts";
import { recordedCase } from "../../harness/probe_case.ts";
import { StandIn } from "../../harness/stand_in.ts";
import { sourceOf, type Supplies } from "../../harness/supplies.ts";
import { asic3 } from "./asic3.ts";
import { superHeroesPlus, type1, type2, type3 } from "./emulated.ts";
import { dragonWorld3, killingBlade } from "./igs022.ts";
import { dragonWorld2 } from "./igs025.ts";
import { igs028 } from "./igs028.ts";
import { puzzli2 } from "./puzzli2.ts";
import { Script } from "./script.ts";
import { caveShooter, knightsOfValour, orientalLegend2, photoY2k2, puzzleStar } from "./simulated.ts";

const MB = 0x100000;

/** By chip and set. The digit after `arm` is the type of IGS027A. */
export const SCRIPTS: Record<string, (s: Script) => void> = {
  "asic3-orlegend": asic3,
  "asic3-orlegend111k": asic3,
  "asic3-orlegend111t": asic3,
  "igs012-drgw2": dragonWorld2,
  "igs012-drgw2100c": dragonWorld2,
  "igs012-drgw2100j": dragonWorld2,
  "igs022-killbld": killingBlade,
  "igs022-drgw3": dragonWorld3,
  "igs022-dwex": dragonWorld3,
  "igs028-olds": igs028,
  "simulated-kov": knightsOfValour,
  "simulated-kovplus": knightsOfValour,
  "simulated-oldsplus": orientalLegend2,
  "simulated-puzlstar": puzzleStar,
  "simulated-puzzli2": puzzli2,
  "simulated-puzzli2s": puzzli2,
  "simulated-py2k2": photoY2k2,
  "simulated-ddp3": caveShooter(0x500000),
  "simulated-ket": caveShooter(0x400000),
  "simulated-espgal": caveShooter(0x400000),
  "arm1-kovsh": type1,
  "arm1-photoy2k": type1,
  "arm1-kovshp": superHeroesPlus,
  "arm2-kov2": type2(2 * MB),
  "arm2-martmast": type2(2 * MB),
  "arm2-ddp2": type2(MB / 8),
  "arm2-dw2001": type2(MB / 2),
  "arm3-killbldp": type3(2 * MB, "whole"),
  "arm3-theglad": type3(2 * MB, "partial"),
  "arm3-happy6": type3(4 * MB, "partial"),
  "arm3-svg": type3(8 * MB, "partial"),
  "arm3-dmnfrnt": type3(4 * MB, "none"),
};

/** These have no BIOS, and boot from their encrypted program. */
const ENCRYPTED_BOOT = { sets: ["ket", "espgal"], length: 0x2800 };
/** Offsets in `script_arm.s`. Above `END`, emulators put the region into the internal ROM. */
const ArmImage = { TABLE: 0x1000, SCRIPT: 0x1800, END: 0x2600 } as const;
const MAIN_SCRIPT = 0x800;

async function plantMain(standIn: StandIn, script: Script, supplies: Supplies): Promise<void> {
  const { name } = standIn.set;
  const probe = await supplies.assemble("script-68000", "m68k", sourceOf("script_68000.s", import.meta));
  let boot = swapWords(image({ 0: probe, [MAIN_SCRIPT]: script.code }));
  if (ENCRYPTED_BOOT.sets.includes(name)) {
    boot = encrypt(boot, await keyStream(supplies, name, "maincpu", 0, ENCRYPTED_BOOT.length));
  }
  standIn.plant("maincpu", 0, boot);
}

/** The probe goes into the internal ROM and, encrypted, into the external one. */
async function plantArm(standIn: StandIn, type: string, script: Script, supplies: Supplies): Promise<void> {
  const source = `.equ TYPE, ${type}\n${sourceOf("script_arm.s", import.meta)}`;
  const rom = image({
    0: await supplies.assemble(`script-arm${type}`, "arm", source),
    [ArmImage.SCRIPT]: script.armCode,
  });
  if (rom.length > ArmImage.END) throw new Error("the ARM's script is too long");
  if (standIn.files("user1").length) {
    const key = await keyStream(supplies, standIn.set.name, "user1", 0, ArmImage.END);
    // The cipher's table is the key's second byte of every four.
    for (let i = 0; i < 256; i++) rom[ArmImage.TABLE + i] = key[4 * i + 1];
    standIn.plant("user1", 0, encrypt(rom, key));
  }
  standIn.plant("prot", 0, rom);
}

export const protectionCases = (): Case[] =>
  Object.entries(SCRIPTS).map(([name, write]) =>
    recordedCase(`protection/${name}`, async (dice, supplies) => {
      const [chip, set] = name.split("-"), armType = chip.match(/^arm(\d)/)?.[1];
      const standIn = new StandIn(set), script = new Script(dice);
      write(script);
      if (armType) script.arm("park"), await plantArm(standIn, armType, script, supplies);
      if (script.dataRom) standIn.plant("igs022", 0, script.dataRom);
      await plantMain(standIn, script, supplies);
      return {
        standIn,
        frames: armType ? 60 : 20,
        memory: ["main_ram"],
        read: ({ memory }) => script.read(memory.main_ram),
      };
    })
  );
