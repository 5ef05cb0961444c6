/**
 * Notes each frame as it runs, and takes the machine back into it later.
 *
 * A frame is never interrupted, since chips keep things outside the state while one runs. To show a moment, the frame is
 * run again from its start, a state is taken in passing, and that state is loaded afterwards. Nothing runs on from it.
 */
import type { Cpu } from "../contracts.ts";
import type { RunningGame } from "../running_game.ts";
import { FRAME_START, type FrameRecord, History, type Position } from "./history.ts";
import type { CpuProbe } from "./probe.ts";
import { Trace } from "./trace.ts";
import { type Appointment, Tracer } from "./tracer.ts";

const NO_FRAME = -1;
/** Enough to step to and fro over the end of a frame. */
const KEPT_TRACES = 2;

/** The machine in the middle of a frame, where the CPU's time also depends on what is left of its slice. */
interface Moment {
  readonly state: Uint8Array;
  readonly left: number;
}

export class TimeMachine {
  readonly history: History;
  readonly #game: RunningGame;
  readonly #cpu: Cpu;
  readonly #tracer: Tracer;
  /** The machine's own state, while it is away. */
  readonly #present: Uint8Array;
  /** The machine's fingerprint after the newest frame, and its options then. */
  #fingerprint: number | undefined;
  #options = "";
  /** The frame whose picture the machine holds. */
  #drawn = NO_FRAME;
  /** By frame, the states at their starts, for one chapter. */
  readonly #starts = new Map<number, Uint8Array>();
  /** The most recently used comes last. */
  readonly #traces = Array.from({ length: KEPT_TRACES }, () => ({ frame: NO_FRAME, trace: new Trace() }));
  #moment: Moment & { readonly position: Position } | undefined;

  constructor(game: RunningGame, cpu: Cpu, probe: CpuProbe) {
    this.history = new History(game.machine.screen.fps);
    this.#game = game;
    this.#cpu = cpu;
    this.#tracer = new Tracer(cpu, probe);
    this.#present = new Uint8Array(game.states.size);
  }

  release(): void {
    this.#tracer.release();
    this.history.clear();
  }

  /** Runs a new frame through `runFrame`, and adds it to the history. */
  record(runFrame: () => void, edits: readonly Appointment[] = []): Trace {
    const { states, controls, options, backends } = this.#game, frame = this.history.end;
    // Options are no part of a state, so the frames from before a change would run differently now.
    const chosen = options.list().filter(({ group }) => group !== "backend").map(({ value }) => value).join("\n");
    if (chosen !== this.#options) this.history.clear();
    this.#options = chosen;
    const followsOn = states.fingerprint() === this.#fingerprint;
    const { footprint } = this.history.add({ inputs: controls.values, edits }, followsOn, () => this.#save());
    const trace = this.#newTrace(frame);
    this.#tracer.run(runFrame, edits, trace);
    footprint.add(trace);
    this.#fingerprint = states.fingerprint();
    if (backends.drawing) this.#drawn = frame;
    return trace;
  }

  /** What the CPU did in a frame. Asking for two others overwrites it. */
  traceOf(frame: number): Trace {
    const known = this.#traces.findIndex((kept) => kept.frame === frame);
    if (known >= 0) {
      this.#traces.push(...this.#traces.splice(known, 1));
      return this.#traces.at(-1)!.trace;
    }
    return this.#away(() => {
      const trace = this.#newTrace(frame);
      this.#goToStart(frame);
      this.#replay(frame, { trace });
      return trace;
    });
  }

  /** Calls `look` with the machine as it was at a position, and undoes whatever that does. The picture stays. */
  visit<T>(position: Position, look: () => T): T {
    const { frame, cycle } = position;
    if (cycle === FRAME_START) this.show(frame - 1);
    return this.#away(() => {
      if (frame === this.history.end) return look();
      if (this.#moment?.position !== position) this.#moment = { position, ...this.#momentAt(position) };
      this.#load(this.#moment.state, this.#moment.left);
      return look();
    });
  }

  /** Draws a frame's picture again. */
  show(frame: number): void {
    if (frame === this.#drawn || frame < this.history.start) return;
    this.#away(() => {
      this.#goToStart(frame);
      this.#replay(frame, { draws: true });
    });
  }

  /** Makes a change at a position. Its frame becomes the newest, and those after it are forgotten. */
  edit({ frame, cycle }: Position, change: () => void): void {
    const { history } = this, { memory, machine } = this.#game;
    const record: FrameRecord | undefined = frame < history.end ? history.recordOf(frame) : undefined;
    memory.pull();
    this.#quietly(() => {
      if (record) this.#goToStart(frame);
      history.cutAt(frame);
      this.#starts.clear();
      for (const kept of this.#traces) kept.frame = NO_FRAME;
      this.#moment = this.#fingerprint = undefined;
      if (!record || cycle === FRAME_START) return change();
      const edits = [...record.edits.filter((edit) => edit.cycle <= cycle), { cycle, keep: change }];
      this.#prepare(record, true);
      this.record(() => machine.runFrame(), edits);
    });
    memory.push();
  }

  #momentAt({ frame, cycle }: Position): Moment {
    const now = (): Moment => ({ state: this.#save(), left: this.#cpu.clock.left[0] });
    let moment: Moment | undefined;
    this.#goToStart(frame);
    if (cycle === FRAME_START) return now();
    const { scheduler, backends: { cpus } } = this.#game;
    const keep = (): void => {
      // What the leader shares with the others is only up to date once they have caught up.
      if (this.#cpu.clock === scheduler.leader) cpus.forEach((cpu) => cpu === this.#cpu || scheduler.sync(cpu.clock));
      moment = now();
    };
    this.#replay(frame, { draws: true, appointment: { cycle, keep } });
    return moment ?? now();
  }

  #goToStart(frame: number): void {
    const { first, state } = this.history.chapterOf(frame);
    if (this.#starts.get(first) !== state) this.#starts.clear();
    this.#starts.set(first, state);
    let at = frame;
    while (!this.#starts.has(at)) at--;
    this.#load(this.#starts.get(at)!);
    while (at < frame) {
      this.#replay(at, {});
      this.#starts.set(++at, this.#save());
    }
  }

  #replay(frame: number, how: { trace?: Trace; draws?: boolean; appointment?: Appointment }): void {
    const record = this.history.recordOf(frame), { trace, draws = false, appointment } = how;
    const appointments = [...record.edits, ...appointment ? [appointment] : []].sort((a, b) => a.cycle - b.cycle);
    this.#prepare(record, draws);
    this.#tracer.run(() => this.#game.machine.runFrame(), appointments, trace);
    if (draws) this.#drawn = frame;
  }

  #prepare({ inputs }: FrameRecord, draws: boolean): void {
    const { controls, audio, backends } = this.#game;
    controls.values = inputs;
    audio.length = 0;
    backends.drawing = draws;
  }

  #newTrace(frame: number): Trace {
    const { trace } = this.#traces.shift()!;
    this.#traces.push({ frame, trace });
    return trace;
  }

  /** Calls `action`, and puts the machine back as it was. */
  #away<T>(action: () => T): T {
    this.#game.memory.pull();
    this.#game.states.save(this.#present);
    try {
      return this.#quietly(action);
    } finally {
      this.#load(this.#present);
    }
  }

  /** Calls `action` with nobody listening to diagnostics, and puts back the controls that the player holds. */
  #quietly<T>(action: () => T): T {
    const { controls, diagnostics } = this.#game, { values } = controls, { listener } = diagnostics;
    diagnostics.listener = undefined;
    try {
      return action();
    } finally {
      diagnostics.listener = listener;
      controls.values = values;
    }
  }

  #save(): Uint8Array {
    const state = new Uint8Array(this.#game.states.size);
    this.#game.states.save(state);
    return state;
  }

  #load(state: Uint8Array, left = 0): void {
    this.#game.states.load(state);
    this.#cpu.clock.left[0] = left;
    this.#game.machine.restored?.();
  }
}
