/** Small probes whose right values are stated: each starts from a few lines of assembly. */
import { swapWords } from "../../../support/assemble.ts";
import { hex, littleEndianWords, viewOf } from "../../harness/bytes.ts";
import { encrypt, keyStream } from "../../harness/key_stream.ts";
import type { Probe } from "../../harness/probe_case.ts";
import { exactly, type Tolerance } from "../../harness/reading.ts";
import { StandIn } from "../../harness/stand_in.ts";
import type { Supplies } from "../../harness/supplies.ts";
import { Rig } from "../mcr/rig.ts";

/** Where the 68000's probes leave words. */
export const RESULTS = 0x801000;

export interface Bench {
  /** The name under which the probe's program is kept. */
  readonly name: string;
  readonly supplies: Supplies;
}

interface Code {
  readonly main: string;
  readonly irq4?: string;
  readonly irq6?: string;
}

export async function booting({ name, supplies }: Bench, set: string, { main, irq4 = "rte", irq6 = "rte" }: Code) {
  const source = `.long 0x820000, start; .org 0x70; .long irq4, 0, irq6; .org 0x100
    irq4: ${irq4}
    irq6: ${irq6}
    start: ${main}; bra.s .`;
  return new StandIn(set).plant("maincpu", 0, swapWords(await supplies.assemble(name, "m68k", source)));
}

/** A run that reads the words from `RESULTS` on. */
export function results(standIn: StandIn, frames: number, right: [what: string, Tolerance][]): Probe {
  const word = (ram: Uint8Array, i: number) => viewOf(ram).getUint16(RESULTS - 0x800000 + 2 * i);
  const read = ({ memory }) =>
    right.map(([what, tolerance], i) => ({ what, value: word(memory.main_ram, i), ...tolerance }));
  return { standIn, frames, memory: ["main_ram"], read };
}

/** After `before`, the 68000 reads these words, by address. */
export async function reads(bench: Bench, set: string, right: Record<number, number>, before = ""): Promise<Probe> {
  const places = Object.entries(right), copies = places.map(([at], i) => `move.w ${at}, ${RESULTS + 2 * i}`);
  const standIn = await booting(bench, set, { main: [before, ...copies].join("; ") });
  return results(standIn, 4, places.map(([at, word]) => [`the word at ${hex(Number(at))}`, exactly(word)]));
}

/** By an address that the 68000 reads, the address in the program that it must show. `cipher` is a set of MAME's. */
export async function showsProgram(bench: Bench, set: string, shown: Record<number, number>, cipher?: string) {
  const mark = (address: number) => address >> 8 ^ 0x5a5a;
  const probe = await reads(
    bench,
    set,
    Object.fromEntries(Object.entries(shown).map(([at, from]) => [at, mark(from)])),
  );
  for (const from of Object.values(shown)) {
    const word = littleEndianWords([mark(from)]);
    probe.standIn.plant(
      "maincpu",
      from,
      cipher ? encrypt(word, await keyStream(bench.supplies, cipher, "maincpu", from, 2)) : word,
    );
  }
  return probe;
}

/** Counts, up to 1,000 in 30 frames, the calls of a vertical blank handler that never acknowledges. */
export async function unacknowledged(bench: Bench, set: string, right: Tolerance): Promise<Probe> {
  const irq6 = `cmpi.w #1000, ${RESULTS}; beq.s 1f; addq.w #1, ${RESULTS}; 1: rte`;
  const standIn = await booting(bench, set, { main: "move.w #9, 0xb0e000; move.w #0x2500, %sr", irq6 });
  return results(standIn, 30, [["the number of IRQ6s", right]]);
}

/** Draws one sprite in white, on black, with `masks` by their addresses in the B ROMs. */
export async function whitePixels(
  bench: Bench,
  set: string,
  sprite: number[],
  masks: Record<number, Uint8Array>,
  right: number,
) {
  const main = `lea 0xa00000, %a0; moveq #31, %d0; 1: move.w #0x7fff, (%a0)+; dbra %d0, 1b
    lea 0x800000, %a0; ${sprite.map((word) => `move.w #${word}, (%a0)+`).join("; ")}
    move.w #0x0610, 0xb04000; move.w #1, 0xb0e000`;
  const standIn = (await booting(bench, set, { main })).plant("tiles", 0, new Uint8Array(640).fill(0xff));
  for (const [address, mask] of Object.entries(masks)) standIn.plant("sprmask", Number(address), mask);
  const count = ({ pixels }) => pixels.filter((pixel) => pixel === 0xffffff).length;
  return {
    standIn,
    frames: 5,
    picture: true,
    read: ({ picture }) => [{ what: "white pixels", value: count(picture), ...exactly(right) }],
  };
}

/** What Domino Man's main CPU gets from `instruction`, once `inputs` have been played. */
export function mcrReads({ name, supplies }: Bench, instruction: string, right: number, inputs = {}): Promise<Probe> {
  const rig = Object.assign(new Rig("domino"), { frames: 20, inputs });
  rig.main.wait(1_000_000);
  rig.main.byte(`the result of \`${instruction}\``, instruction, exactly(right));
  return rig.probe(name, supplies);
}
