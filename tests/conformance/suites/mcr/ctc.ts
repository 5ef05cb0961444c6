/** The Z80 CTC, as the MCR wires it, and the watchdog that resets it. */
import { hex, range } from "../../harness/bytes.ts";
import type { Tolerance } from "../../harness/reading.ts";
import { Ram } from "./program.ts";
import { FRAME, type Rig } from "./rig.ts";

const CTC = 0xf0, WATCHDOG = 0xe0, CHANNELS = [0, 1, 2, 3];
const INTERRUPT = 0x80,
  COUNTER = 0x40,
  BY_256 = 0x20,
  RISING = 0x10,
  TRIGGERED = 8,
  CONSTANT = 4,
  RESET = 2,
  CONTROL = 1;
const NONE = { slack: 0 };

function start({ main }: Rig, channel: number, mode: number, constant: number): void {
  main.out(CTC + channel, mode | CONSTANT | RESET | CONTROL, constant & 0xff);
}

/** Stops channels, then lets any request that they have left be served. */
function stop({ main }: Rig, ...channels: number[]): void {
  for (const channel of channels) main.out(CTC + channel, RESET | CONTROL);
  main.do("ei");
  main.wait(2000);
  main.do("di / call clear");
}

function setHandlers({ main, dice }: Rig, handlers: string[]): void {
  const table = main.ram + dice.between(0x400, 0x800, 8);
  handlers.forEach((handler, channel) => main.do(`ld hl,${handler} / ld (${table + 2 * channel}),hl`));
  main.do(`ld a,${table >> 8} / ld i,a / im 2 / call clear`);
  main.out(CTC, table & 0xff);
}

function countInterrupts(rig: Rig, frames: number): void {
  rig.frames = frames;
  for (const n of CHANNELS) {
    rig.main.routine(
      `counting${n}: push hl / ld hl,(COUNTS+${2 * n}) / inc hl / ld (COUNTS+${2 * n}),hl / pop hl / ei / reti`,
    );
  }
  setHandlers(rig, CHANNELS.map((n) => `counting${n}`));
}

function tally(
  { main }: Rig,
  channel: number,
  what: string,
  frames: number,
  tolerance: Tolerance = { slack: 1 },
): void {
  main.do("call clear / ei");
  main.wait(frames * FRAME);
  main.count(
    `channel ${channel}'s interrupts in ${frames} frames as ${what}`,
    `di / ld hl,(COUNTS+${2 * channel})`,
    tolerance,
  );
}

export function timers(rig: Rig): void {
  const { main, dice } = rig;
  countInterrupts(rig, 75);
  for (const channel of CHANNELS) {
    for (const [mode, constant] of [[0, dice.between(40, 70)], [BY_256, dice.between(4, 20)]]) {
      start(rig, channel, INTERRUPT | mode, constant);
      tally(rig, channel, `a timer of ${mode ? 256 : 16} times ${constant}`, 3);
      stop(rig, channel);
    }
  }
  start(rig, 2, INTERRUPT, 256);
  tally(rig, 2, "a timer whose constant is 0, for 256", 28);
  main.out(CTC + 2, INTERRUPT | CONSTANT | CONTROL, 150);
  tally(rig, 2, "a timer whose constant changed with no reset", 3, { slack: 3 });
  main.out(CTC + 2, INTERRUPT | RESET | CONTROL);
  tally(rig, 2, "a timer stopped by the reset bit", 1);
  start(rig, 2, BY_256, 250);
  for (const _ of range(0, 3)) {
    main.wait(dice.between(22_000, 27_000));
    main.byte("a running timer's counter", `in a,(${CTC + 2})`, { slack: 1 });
  }
  tally(rig, 2, "a timer with its interrupt off", 3, NONE);
}

export function vectors(rig: Rig): void {
  const { main, dice } = rig, page = (main.ram >> 8) + 5, entries = range(0, 128);
  rig.frames = 12;
  for (const entry of entries) main.routine(`vector${entry}: ld a,${2 * entry} / jp taken`);
  main.routine(`taken: ld e,a / ld a,3 / out (c),a / reti / table: dw ${entries.map((entry) => `vector${entry}`)}`);
  main.do(`ld hl,table / ld de,${page << 8} / ld bc,256 / ldir / ld a,${page} / ld i,a / im 2`);
  for (const word of [0, 6, 2].map((spareBits) => 8 * dice.bits(5) + spareBits)) {
    main.out(CTC, word);
    for (const channel of dice.some(CHANNELS)) {
      start(rig, channel, INTERRUPT | BY_256, 8);
      main.byte(
        `channel ${channel}'s vector after ${hex(word)} is written`,
        `ld c,${CTC + channel} / ei / halt / ld a,e`,
      );
    }
  }
}

/** Channel n's handler traces 1n as it starts and 2n as it ends. Timers are slow enough to fire once a step. */
export function daisyChain(rig: Rig): void {
  const { main } = rig;
  rig.frames = 30;
  for (const n of CHANNELS) {
    const [enter, leave] = [0x10, 0x20].map((mark) => `ld a,${mark + n} / call trace`);
    main.routine(`prompt${n}: push af / ${enter} / ${leave} / pop af / ei / reti
      slow${n}: push af / push bc / push de / ${enter} / ei / ld bc,100 / call wait
      ${leave} / pop de / pop bc / pop af / reti
      unfinished${n}: push af / ${enter} / pop af / ei / ret`);
  }
  main.routine("release: reti");
  const run = (what: string, cycles: number) => {
    main.do("ei");
    main.wait(cycles);
    main.do("di");
    main.trace(`${what} (1n enters channel n's handler, 2n leaves it)`);
  };
  const arm = (special: Record<number, string>, constants: number[][], masked: number) => {
    stop(rig, ...CHANNELS);
    setHandlers(rig, CHANNELS.map((n) => `${special[n] ?? "prompt"}${n}`));
    for (const [channel, constant] of constants) start(rig, channel, INTERRUPT | BY_256, constant);
    main.wait(masked);
  };
  arm({}, [[3, 100], [1, 105], [2, 110], [0, 115]], 33_000);
  run("four requests made during DI are served by priority", 5000);
  arm({}, [[1, 40]], 33_000);
  run("three zero counts during DI make one interrupt", 3000);
  for (const middle of [1, 2]) {
    arm({ [middle]: "slow" }, [[middle, 120], [3, 128], [0, 140]], 100);
    run(`channel ${middle} runs with EI: 0 interrupts it, and 3 waits for its RETI`, 38_000);
  }
  arm({ 2: "unfinished" }, [[2, 60], [3, 100], [0, 140]], 100);
  run("channel 2 returns by RET, and so stays in service", 40_000);
  setHandlers(rig, CHANNELS.map((n) => `prompt${n}`));
  main.do("call release");
  run("a RETI outside any handler then frees channels 2 and 3", 1500);
}

export function videoTriggers(rig: Rig): void {
  const { main } = rig, earlyInAFrame = () => (main.do("ei / halt / di"), main.wait(FRAME / 4));
  countInterrupts(rig, 90);
  start(rig, 3, INTERRUPT | COUNTER, 1);
  const loop =
    "ei / halt / di / ld de,0 / ld hl,COUNTS+6 / ld a,(hl) / ei / turn: inc de / cp (hl) / jp z,turn / di / ex de,hl";
  main.count("23-cycle loops between two triggers of channel 3", loop, { share: 0.005 });
  for (const [edge, constant] of [[RISING, 1], [0, 3]]) {
    earlyInAFrame();
    start(rig, 3, INTERRUPT | COUNTER | edge, constant);
    tally(rig, 3, `a counter of ${constant} ${edge ? "rising" : "falling"} edges`, 12.25, NONE);
  }
  earlyInAFrame();
  start(rig, 3, INTERRUPT | TRIGGERED | BY_256, 10);
  tally(rig, 3, "a timer that waits for its trigger", 0.5, NONE);
  tally(rig, 3, "the same timer, once triggered", 1, { slack: 2 });
  stop(rig, 3);
  start(rig, 0, INTERRUPT | COUNTER, 1);
  tally(rig, 0, "a counter whose trigger is not connected", 10, NONE);
  start(rig, 2, INTERRUPT | COUNTER, 1);
  tally(rig, 2, "a counter of fields, or not connected", 15, { slack: 1, or: [0] });
  stop(rig, 0, 2);
  start(rig, 3, INTERRUPT | COUNTER, 1);
  main.finalCount("channel 3's triggers until the run ends", Ram.COUNTS + 6, { slack: 2 });
  main.do("ei");
}

export function linkedChannels(rig: Rig): void {
  countInterrupts(rig, 40);
  for (const [mode, first, second] of [[0, 31, 7], [BY_256, 5, 3]]) {
    start(rig, 1, INTERRUPT | COUNTER | (mode ? RISING : 0), second);
    start(rig, 0, mode, first);
    tally(rig, 1, `a counter of ${second} of channel 0's zero counts`, 8);
    stop(rig, 0, 1);
  }
  start(rig, 1, INTERRUPT | COUNTER, 1);
  tally(rig, 1, "a counter, with channel 0 stopped", 2, NONE);
  start(rig, 0, INTERRUPT | BY_256, 11);
  tally(rig, 1, "a counter, while channel 0 interrupts too", 3);
  rig.main.count("channel 0's own interrupts in that time", "ld hl,(COUNTS)", { slack: 1 });
  stop(rig, 0, 1);
  start(rig, 1, INTERRUPT | TRIGGERED, 90);
  start(rig, 0, BY_256, 200);
  tally(rig, 1, "a timer that waits for channel 0's first zero count", 0.54, NONE);
  tally(rig, 1, "the same timer, once triggered", 2);
}

/** The probe feeds the watchdog slowly, then starves it. A mark in RAM tells the restart from power-on. */
export function watchdog(rig: Rig): void {
  const { main } = rig, [mark, fed, starved] = [0, 2, 4].map((offset) => main.ram + Ram.SPARE + offset);
  countInterrupts(rig, 75);
  main.routine(`frame: ld bc,${FRAME / 26} / frame1: dec bc / ld a,b / or c / jr nz,frame1 / inc (hl) / ret`);
  main.do(`ld hl,(${mark}) / ld de,12345 / or a / sbc hl,de / jp z,restarted
    ld (${mark}),de / ld hl,0 / ld (${fed}),hl / ld (${starved}),hl`);
  start(rig, 1, INTERRUPT | BY_256, 20);
  main.do(`ld hl,${fed}`);
  main.do(`out (${WATCHDOG}),a / ${"call frame / ".repeat(6)}`.repeat(6));
  main.do(`out (${WATCHDOG}),a / ld hl,${starved} / starve: call frame / jr starve / restarted:`);
  main.count("frames survived while the watchdog is fed every 6", `ld hl,(${fed})`);
  main.count("frames from the last write to the reset: 16, or 16 fields", `ld hl,(${starved})`, { slack: 1, or: [8] });
  tally(rig, 1, "a timer that was started before the reset", 1, NONE);
}
