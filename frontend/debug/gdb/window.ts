/** `--gdb` with a window, which goes on drawing and opening its menu while the game is stopped. */
import type { GdbRequest } from "../../cli/gdb_flags.ts";
import type { App } from "../../session/app.ts";
import { t } from "../../session/language/translate.ts";
import { FAST_FORWARD, type FrameRunner, LOCAL_RUNNER, type Turn } from "../../session/play/frame_runner.ts";
import type { GameSession, Script } from "../../session/play/game_session.ts";
import { GdbServer } from "./server.ts";

/** Debugs the running game, and each that follows it. Disposing of the result stops listening. */
export async function debugInWindow(app: App, request: GdbRequest): Promise<AsyncDisposable> {
  await using onFailure = new AsyncDisposableStack();
  const server = onFailure.use(new GdbServer(request));
  const follow = async (session: GameSession): Promise<void> => {
    await server.attach(session.core);
    if (app.session === session) app.playback.useRunner(new GdbRunner(server, session, () => app.host.quit?.()));
  };
  await follow(app.session!);
  app.extend({ gameStarted: (session) => app.attempt(() => follow(session)) });
  app.tell(t("Waiting for GDB: {commands}", { commands: server.commands }));
  return onFailure.move();
}

class GdbRunner implements FrameRunner {
  readonly listens = true;
  /** The replay at whose end GDB has been stopped. */
  #endedScript: Script | undefined;

  constructor(readonly server: GdbServer, readonly session: GameSession, readonly quit: () => void) {}

  run(turn: Turn): string {
    const { server, session } = this;
    if (server.isKilled) this.quit();
    session.restriction = server.mayRun ? undefined : t("The debugger has stopped the game.");
    // Run-ahead and rewind would put frames in the history that never were.
    const settings: Turn["settings"] = { ...turn.settings, run_ahead: 0, rewind: false };
    const run = (frames: number, playSound: Turn["playSound"]): string =>
      LOCAL_RUNNER.run({ ...turn, settings, frames, framesLeft: frames, playSound });
    const isFast = turn.isHeld("fast_forward"), due = isFast ? Math.min(turn.frames, 1) * FAST_FORWARD : turn.frames;
    // Frames are run one by one, since any of them may stop.
    for (let left = Math.min(due, turn.framesLeft); left > 0 && this.#mayRun(); left--) {
      run(1, isFast && left > 1 ? () => {} : turn.playSound);
      server.frameRan();
    }
    return server.mayRun ? run(0, turn.playSound) : server.isConnected ? t("Stopped by GDB") : t("Waiting for GDB");
  }

  stop(): void {
    this.session.restriction = undefined;
  }

  #mayRun(): boolean {
    const { server, session: { script } } = this;
    if (server.mayRun && script && script !== this.#endedScript && script.player.frame >= script.frames) {
      this.#endedScript = script;
      server.stopAtEnd();
    }
    return server.mayRun;
  }
}
