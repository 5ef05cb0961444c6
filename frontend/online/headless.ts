/** Online play from the command line, without a window. */
import { CoindoorError, type GameInfo, type RetroCore } from "../../mod.ts";
import type { PlayRequest } from "../cli/arguments.ts";
import { writeFile } from "../cli/files.ts";
import { writeResults } from "../cli/script_flags.ts";
import { print, QUIT_SIGNALS, tell } from "../cli/terminal.ts";
import { WavBuffer } from "../cli/wav.ts";
import type { Store } from "../session/files/store.ts";
import { NO_INPUTS, type ScriptPlayer } from "../session/input/input_script.ts";
import { Pacer } from "../session/play/pacer.ts";
import type { BatteryKeeper } from "../session/saves/battery.ts";
import { Recorder } from "../session/saves/recording.ts";
import { layered, type Settings } from "../session/settings/settings.ts";
import { desktopPlatform } from "./desktop.ts";
import type { Peer, Player } from "./engine/peer.ts";
import { parseLink } from "./network/link.ts";
import { describeEnd, reporter } from "./notices.ts";
import { hostGame, joinGame } from "./rooms.ts";
import { readerOf } from "./scripted_inputs.ts";

export interface HeadlessGame {
  readonly core: RetroCore;
  readonly game: GameInfo;
  readonly store: Store;
  readonly settings: Settings | undefined;
  readonly script: ScriptPlayer | undefined;
  readonly battery: BatteryKeeper | undefined;
}

/** Five seconds. Nobody is watching a headless host, and a script's inputs matter more than a steady pace. */
const PATIENCE = 300;
/** Milliseconds between looks at which way the inputs go. */
const BETWEEN_LOOKS = 1000;

/** Plays at the machine's own pace. What it writes is made of confirmed frames alone. */
export async function playOnline(loaded: HeadlessGame, request: PlayRequest): Promise<void> {
  const { core, game, store, script, battery } = loaded, { files, frames } = request;
  const { join, listening, players, seat } = request.online!,
    { width, height, fps, sampleRate } = core.get_system_av_info();
  const wav = files.wav === undefined ? undefined : new WavBuffer(sampleRate, frames! / fps);
  let recorder = files.record === undefined ? undefined : new Recorder(core, game.name), ran = 0;
  let isRecording = recorder !== undefined;
  const player: Player = {
    ...reporter(store, game.name, tell),
    read: script ? readerOf(script, tell) : () => NO_INPUTS,
    play: () => {},
    isRecording: () => isRecording,
    settled({ frame, checksum, sound }, inputs): void {
      if (isRecording) recorder?.add(inputs(), checksum);
      // After a mismatch some frames are settled a second time.
      if (frame >= ran) wav?.add(sound);
      ran = Math.max(ran, frame + 1);
    },
    restarted(): void {
      if (recorder?.frames === 0) recorder = new Recorder(core, game.name);
      else if (recorder && isRecording) {
        isRecording = false;
        tell(`The recording ends after ${recorder.frames} frames, where the game took the host's state.`);
      }
    },
  };
  const settings = layered(loaded.settings, request.settings, listening && { relay: "" });
  const plan = { platform: desktopPlatform(request.dataFolder, listening), core, game, settings, player, seat, frames };
  const { peer, link, close } =
    await (join === undefined ? hostGame(plan, { players, patience: PATIENCE }) : joinGame(plan, parseLink(join)));
  if (join === undefined) print(link);
  if (join === undefined && peer.awaited > 0) tell(`Waiting for ${peer.awaited} more to join.`);
  peer.chosenDelay = settings.input_delay === "auto" ? undefined : settings.input_delay;
  const seconds = await runToEnd(peer, fps).finally(close);

  battery?.save();
  if (recorder) writeFile(files.record!, recorder.finish());
  const { kind, message } = peer.ending!;
  if (kind === "failed" || kind === "left" && frames !== undefined) {
    throw new CoindoorError(`${message} ${describeEnd(peer)}`);
  }
  if (wav) writeFile(files.wav!, ...wav.pieces);
  await writeResults(core, request, peer.picture ?? { pixels: new Uint32Array(width * height), width, height });
  tell(`${message} ${describeEnd(peer)}`);
  print(`${ran} frames in ${seconds.toFixed(3)} s, ${(ran && ran / seconds).toFixed(1)} fps`);
}

/** Gives the seconds that it took. */
async function runToEnd(peer: Peer, fps: number): Promise<number> {
  using cleanUp = new DisposableStack();
  const pacer = new Pacer(fps), started = performance.now(), leave = (): void => peer.leave();
  for (const signal of QUIT_SIGNALS) {
    Deno.addSignalListener(signal, leave);
    cleanUp.defer(() => Deno.removeSignalListener(signal, leave));
  }
  cleanUp.adopt(setInterval(pathWatcher(peer), BETWEEN_LOOKS), clearInterval);
  while (!peer.ending) {
    const ticks = pacer.due(performance.now());
    if (ticks > 0) peer.advance(ticks);
    await new Promise((resolve) => setTimeout(resolve, Math.max(0, pacer.deadline - performance.now())));
  }
  return (performance.now() - started) / 1000;
}

/** Gives a function that tells of each path that has changed since it was last called. */
function pathWatcher(peer: Peer): () => void {
  const direct = new Set<number>();
  return (): void => {
    for (const member of peer.members) {
      if (member.peer === undefined || direct.has(member.id) === peer.isDirect(member)) continue;
      if (direct.delete(member.id)) tell(`Inputs go to ${member.name} through the relay.`);
      else {
        direct.add(member.id);
        tell(`Inputs go to ${member.name} directly, with a ping of ${peer.pingOf(member)} ms.`);
      }
    }
  };
}
