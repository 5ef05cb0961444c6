/** Tries one game, in a thread that can be ended if the emulator hangs. It reads ROMs, and no file of the player's. */
import { CoindoorError, Core } from "../../mod.ts";
import { pngEncoder } from "../session/picture/picture.ts";
import type { News, Order } from "./messages.ts";
import { runTrial } from "./trial.ts";

const MILLISECONDS_BETWEEN_PROGRESS = 100;

const thread = self as unknown as { onmessage(event: MessageEvent<Order>): void; postMessage(news: News): void };
let lastProgress = 0;

function tellProgress(progress: number): void {
  if (performance.now() - lastProgress < MILLISECONDS_BETWEEN_PROGRESS) return;
  lastProgress = performance.now();
  thread.postMessage({ progress });
}

async function carryOut({ source, rompath, wantsPictures }: Order): Promise<void> {
  const core = new Core(), encode = wantsPictures ? await pngEncoder() : undefined;
  const game = await core.load_game(source, {
    rompath,
    onWarning: (warning) => thread.postMessage({ warning }),
    onProgress: () => tellProgress(0),
  });
  thread.postMessage({ cabinet: { game, av: core.get_system_av_info(), controls: core.list_controls() } });
  const evidence = runTrial(core, {
    progress: tellProgress,
    picture: (picture) => encode && thread.postMessage({ png: encode(picture) }),
  });
  thread.postMessage({ evidence });
}

thread.onmessage = ({ data }): void =>
  void carryOut(data).catch((error) => {
    const failure = error instanceof CoindoorError
      ? `It cannot be loaded. ${error.message}`
      : `Coindoor threw an error. ${error}`;
    thread.postMessage({ failure });
  });
