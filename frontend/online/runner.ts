import type { FrameRunner, Turn } from "../session/play/frame_runner.ts";
import { NO_INPUTS } from "../session/input/input_script.ts";
import { t } from "../session/language/translate.ts";
import type { GameSession } from "../session/play/game_session.ts";
import type { Store } from "../session/files/store.ts";
import type { Peer, Player } from "./engine/peer.ts";
import { describeEnd, reporter } from "./notices.ts";
import { readerOf } from "./scripted_inputs.ts";

export interface RunnerListener {
  tell(message: string): void;
  /** The game has ended by itself, and the runner should be stopped. */
  ended(): void;
  stopped(): void;
}

/** Runs a session's frames through the engine: the player's devices go in, and the picture and sound come out. */
export class OnlineRunner implements FrameRunner {
  readonly listens = true;
  readonly player: Player;
  readonly #session: GameSession;
  readonly #listener: RunnerListener;
  #peer: Peer | undefined;
  #turn: Turn | undefined;

  constructor(session: GameSession, store: Store, listener: RunnerListener) {
    this.#session = session;
    this.#listener = listener;
    const script = session.script?.frames === Infinity ? readerOf(session.script.player, listener.tell) : undefined;
    this.player = {
      ...reporter(store, session.game.name, listener.tell),
      read: script ?? (() => this.#turn?.readInputs() ?? NO_INPUTS),
      play: (sound, speed) => this.#turn?.playSound(sound, speed),
      isRecording: () => session.isRecording,
      settled: ({ frame, checksum }, inputs) => session.noteFrame(frame, inputs, checksum),
      restarted: () => session.noteJump(),
    };
    session.share(
      t("That cannot be done in an online game."),
      (action) => this.#peer ? this.#peer.rollback.atSettled(action) : action(),
    );
  }

  /** Until it has its peer, the runner holds the game still. */
  attach(peer: Peer): void {
    this.#peer = peer;
  }

  run(turn: Turn): string {
    const peer = this.#peer, { input_delay } = turn.settings;
    if (!peer) return t("Connecting");
    this.#turn = turn;
    peer.chosenDelay = input_delay === "auto" ? undefined : input_delay;
    if (turn.frames > 0) peer.advance(turn.frames);
    if (peer.picture) this.#session.timeline.picture = peer.picture;
    if (peer.ending) this.#listener.ended();
    if (peer.awaited > 0) return t("Waiting for {count} more to join", { count: peer.awaited });
    if (turn.isHeld("rewind") || turn.isHeld("fast_forward")) return t("That cannot be done in an online game.");
    return this.#session.isRecording ? t("Recording") : "";
  }

  stop(): void {
    const peer = this.#peer;
    peer?.leave();
    this.#session.unshare();
    if (peer) this.#listener.tell(`${peer.ending!.message} ${describeEnd(peer)}`);
    this.#listener.stopped();
  }
}
