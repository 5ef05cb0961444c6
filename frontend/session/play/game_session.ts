/** One game being played: its machine, and all that is kept about it. */
import { type AvInfo, type Control, type GameInfo, type RetroCore, UsageError } from "../../../mod.ts";
import { t } from "../language/translate.ts";
import { BatteryKeeper } from "../saves/battery.ts";
import { applyCheats, type Cheat, type NewCheat, readCheats, saveCheat } from "../saves/cheats.ts";
import { type Crash, CrashWatch } from "./crash_watch.ts";
import { adoptFormerSaves } from "../saves/former_saves.ts";
import { type HighScores, openHighScores } from "../saves/high_scores.ts";
import type { Inputs, ScriptPlayer } from "../input/input_script.ts";
import { encodePng, turned } from "../picture/picture.ts";
import { Recorder } from "../saves/recording.ts";
import type { Settings } from "../settings/settings.ts";
import { type Slot, Slots } from "../saves/slots.ts";
import { freeName, type Store } from "../files/store.ts";
import { Timeline } from "./timeline.ts";

const BATTERY_SECONDS = 20;

export interface Surroundings {
  readonly store: Store;
  /** Shows a message to the player. */
  tell(message: string): void;
  /** Takes the lines that a homebrew game prints. */
  log?(line: string): void;
}

/** Inputs that come from a file. When they end, the player takes over. */
export interface Script {
  readonly player: ScriptPlayer;
  readonly frames: number;
}

export class GameSession {
  readonly av: AvInfo;
  readonly controls: readonly Control[];
  readonly timeline: Timeline;
  readonly slots: Slots;
  readonly cheats: Cheat[];
  /** The slot that the hotkeys use. */
  slot = 1;
  script: Script | undefined;
  /** Frames run since the game was loaded. */
  frames = 0;
  /**
   * While the machine is not the player's alone, as in online play, this says why in a sentence. Whatever would pause it,
   * or change it other than by its inputs, is then refused with that sentence.
   */
  restriction: string | undefined;
  readonly #around: Surroundings;
  readonly #battery: BatteryKeeper | undefined;
  readonly #highScores: HighScores | undefined;
  readonly #crashWatch: CrashWatch;
  /** While the machine is shared and runs ahead on guesses: calls an action with it as it was after `frames` frames. */
  #atNotedFrame: (<T>(action: () => T) => T) | undefined;
  #recording: { readonly recorder: Recorder; readonly keep: (file: Uint8Array) => string } | undefined;

  /** `withoutSaves`, as for someone else's recording, leaves the player's battery RAM and resume state alone. */
  constructor(readonly core: RetroCore, readonly game: GameInfo, around: Surroundings, readonly withoutSaves = false) {
    const { store, tell } = this.#around = around;
    this.av = core.get_system_av_info();
    this.controls = core.list_controls();
    if (!withoutSaves) adoptFormerSaves(store, game, tell);
    this.#battery = withoutSaves ? undefined : new BatteryKeeper(core, store, game.name, tell);
    this.#highScores = withoutSaves ? undefined : openHighScores(core, store, game, tell);
    this.#crashWatch = new CrashWatch(core, game.name);
    this.timeline = new Timeline(core);
    core.set_diagnostics(({ kind, source, message }) => {
      // A cartridge speaks each time that a frame is run, where the core tells of a crash only once.
      if (source === "cartridge" && this.timeline.isLookingAhead) return;
      if (kind === "crashed") this.#crashWatch.hear(message);
      else if (kind === "printed") around.log?.(message);
    });
    this.slots = new Slots(core, store, game.name);
    this.cheats = readCheats(store, game.name, core, tell, game.formerName);
  }

  get isRecording(): boolean {
    return this.#recording !== undefined;
  }

  get crash(): Crash | undefined {
    return this.#crashWatch.crash;
  }

  /** Runs a frame, and gives its sound. */
  advance(live: Inputs, settings: Settings, draw: boolean): Int16Array {
    if (this.script && this.script.player.frame >= this.script.frames) {
      this.script = undefined;
      this.#around.tell(t("The replay has ended"));
    }
    const inputs = this.script?.player.next() ?? live;
    applyCheats(this.core, this.cheats);
    // A recording holds only inputs, so scores wait for its end.
    if (!this.#recording && this.#highScores?.follow()) this.#crashWatch.interrupt();
    if (!this.cheats.some(({ isOn }) => isOn)) this.#crashWatch.beforeFrame();
    if (++this.frames % Math.round(BATTERY_SECONDS * this.av.fps) === 0) {
      this.#battery?.saveSoon();
      this.#highScores?.save();
    }
    const sound = this.timeline.advance(inputs, settings, draw);
    this.script?.player.frameRan();
    this.#recording?.recorder.add(inputs);
    const crash = this.#crashWatch.afterFrame(inputs);
    if (crash) this.#announce(crash, settings);
    return sound;
  }

  /** Hands the core to a runner that runs it itself, under a {@link GameSession.restriction}, and notes its frames. */
  share(restriction: string, atNotedFrame: <T>(action: () => T) => T): void {
    for (const cheat of this.cheats) cheat.isOn = false;
    this.script = undefined;
    this.#crashWatch.interrupt();
    this.#highScores?.save();
    this.#highScores?.awaitSetUp();
    this.restriction = restriction;
    this.#atNotedFrame = atNotedFrame;
  }

  unshare(): void {
    this.restriction = this.#atNotedFrame = undefined;
  }

  /** Notes a frame of a shared machine, once it is beyond change. */
  noteFrame(frame: number, inputs: () => Inputs, checksum: number | undefined): void {
    this.frames = frame + 1;
    if (this.frames % Math.round(BATTERY_SECONDS * this.av.fps) === 0) this.#battery?.saveSoon();
    this.#recording?.recorder.add(inputs(), checksum);
  }

  /** Notes that a shared machine was given another state. A recording ends there, or begins there if it is empty. */
  noteJump(): void {
    if (this.#recording?.recorder.frames === 0) this.startRecording(this.#recording.keep);
    else this.stopRecording();
  }

  /** Throws the {@link GameSession.restriction}, if there is one. */
  requireFreedom(): void {
    if (this.restriction) throw new UsageError(this.restriction);
  }

  rewind(): boolean {
    this.#interfere();
    return this.timeline.rewind();
  }

  save(slot: Slot): void {
    this.slots.save(slot, this.timeline.picture, new Date());
  }

  load(slot: Slot): void {
    this.requireFreedom();
    this.#highScores?.save();
    this.slots.load(slot);
    this.#interfere();
    this.#highScores?.carryOver();
    this.timeline.redraw();
  }

  /** Takes back the last load or overwrite, and says which it was. */
  undo(): string {
    const undone = this.slots.undoable;
    if (undone === "load") this.requireFreedom();
    this.slots.undo();
    if (undone === "load") {
      this.#interfere();
      this.#highScores?.carryOver();
      this.timeline.redraw();
    }
    return undone!;
  }

  reset(): void {
    this.#interfere();
    this.#highScores?.save();
    this.core.reset();
    this.#highScores?.awaitSetUp();
  }

  setOption(key: string, value: string): void {
    if (this.core.list_options().find((option) => option.key === key)?.group !== "backend") this.#interfere();
    this.core.set_option(key, value);
  }

  toggleCheat(cheat: Cheat): void {
    this.#interfere();
    cheat.isOn = !cheat.isOn;
  }

  /** Adds a cheat to the game's file, and turns it on unless the machine may not be changed. Gives the file's name. */
  addCheat(fresh: NewCheat): string {
    const { store } = this.#around, { cheat, file } = saveCheat(store, this.game, this.core, fresh);
    this.cheats.push(cheat);
    if (!this.restriction) this.toggleCheat(cheat);
    return file;
  }

  restoreFactoryBattery(): void {
    this.requireFreedom();
    this.#highScores?.forget();
    this.#battery?.restoreFactory();
    this.reset();
  }

  /** `keep` stores the finished file, and says where. Cheats go off, as a recording holds only inputs. */
  startRecording(keep = (file: Uint8Array): string => this.#keep("recordings", "recording", file)): void {
    for (const cheat of this.cheats) cheat.isOn = false;
    const begin = (): Recorder => new Recorder(this.core, this.game.name);
    this.#recording = { recorder: this.#atNotedFrame?.(begin) ?? begin(), keep };
  }

  stopRecording(): void {
    const recording = this.#recording;
    this.#recording = undefined;
    if (recording) this.#around.tell(t("Recorded to {file}", { file: recording.keep(recording.recorder.finish()) }));
  }

  /** Stores the recording that the latest crash came with. */
  saveLastMinute(): void {
    const file = this.crash?.recording;
    if (file) this.#around.tell(t("Recorded to {file}", { file: this.#keep("recordings", "recording", file) }));
  }

  /** Gives the file's name. */
  async screenshot(): Promise<string> {
    return this.#keep("screenshots", "png", await encodePng(turned(this.timeline.picture, this.av.rotation)));
  }

  /** Stores what would be lost if the program ended now. */
  flush({ resume }: Settings): void {
    this.#battery?.save();
    this.#highScores?.save();
    if (resume && !this.withoutSaves && this.frames > 0) this.save("resume");
  }

  #announce({ message, recording }: Crash, { keys }: Settings): void {
    const offer = t("To save a recording of the last minute, open the menu ({key}).", {
      key: keys.menu[0] ?? t("pad"),
    });
    this.#around.tell(
      [t("The game has crashed."), message, ...recording ? [offer] : []].join(message.includes("\n") ? "\n" : " "),
    );
  }

  /** Whatever changes the machine other than by its inputs ends a recording or a replay. */
  #interfere(): void {
    this.requireFreedom();
    this.script = undefined;
    this.#crashWatch.interrupt();
    this.stopRecording();
  }

  #keep(folder: string, ending: string, file: Uint8Array): string {
    const { store } = this.#around;
    const name = freeName(store, `${folder}/${this.game.name}`, ending);
    store.write(name, file);
    return store.describe(name);
  }
}
