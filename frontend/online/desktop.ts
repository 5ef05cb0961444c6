/** Online play's platform under Deno. */
import { createHash } from "node:crypto";
import { hostname } from "node:os";
import { resolve } from "node:path";
import { DEMO } from "../cli/files.ts";
import type { Listening } from "../cli/online_flags.ts";
import { workerUrl } from "../shipped_files.ts";
import type { OpenChannels } from "./network/data_channels.ts";
import { randomToken } from "./network/link.ts";
import type { Platform } from "./platform.ts";

const openChannels: OpenChannels = (report) => {
  const worker = new Worker(workerUrl("frontend/online/network/werift_worker.ts"), { type: "module" });
  worker.onmessage = ({ data }) => report(data);
  // Without its direct paths the game goes on through the relay.
  worker.onerror = (event) => event.preventDefault();
  return { post: (command) => worker.postMessage(command), close: () => worker.terminate() };
};

export function desktopPlatform(dataFolder: string, listening?: Listening, copy?: Platform["copy"]): Platform {
  const key = randomToken();
  return {
    demo: DEMO,
    openChannels,
    canChooseRelay: true,
    copy,
    usualRelay: async () => (await import("./relay/command.ts")).startOwnRelay(dataFolder, listening),
    // Nothing is stored, and nothing that the host learns can be tied to another game.
    credentials: ({ secret }, name) => ({
      key,
      device: createHash("sha256").update([secret, hostname(), resolve(dataFolder), name].join("\n")).digest("hex"),
    }),
  };
}
