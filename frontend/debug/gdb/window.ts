/** `--gdb` with a window, which goes on drawing and opening its menu while the game is stopped. */
import type { GdbRequest } from "../../cli/gdb_flags.ts";
import type { App } from "../../session/app.ts";
import { t } from "../../session/language/translate.ts";
import { type FrameRunner, LOCAL_RUNNER, type Turn } from "../../session/play/frame_runner.ts";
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
    let status = "";
    // Frames are run one by one, since any may stop. Run-ahead and rewind would put frames in the history that never were.
    const single: Turn = {
      ...turn,
      settings: { ...turn.settings, run_ahead: 0, rewind: false },
      frames: 1,
      framesLeft: 1,
    };
    for (let left = Math.min(turn.frames, turn.framesLeft); left > 0 && this.#mayRun(); left--) {
      status = LOCAL_RUNNER.run(single);
      server.frameRan();
    }
    return server.mayRun ? status : server.isConnected ? t("Stopped by GDB") : t("Waiting for GDB");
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
