import type { OpenChannels } from "./network/data_channels.ts";
import type { Link } from "./network/link.ts";
import type { Dial } from "./network/socket.ts";

/** A relay that runs inside this program, for its own game alone. */
export interface OwnRelay {
  readonly url: URL;
  dial(room: string): Dial;
  close(): Promise<void>;
}

/** What online play needs that the desktop and the browser do differently. */
export interface Platform {
  /** What to load for the demo. */
  readonly demo: string;
  /** Undefined where there is no WebRTC. */
  readonly openChannels: OpenChannels | undefined;
  /** False where only the usual relay can be reached. */
  readonly canChooseRelay: boolean;
  /** Where a game is hosted when the player has named no relay. */
  usualRelay(): Promise<OwnRelay | URL>;
  /** What a host knows this player by when they come back. See `Hello` in engine/messages.ts. */
  credentials(link: Link, name: string): { readonly key: string; readonly device: string };
  /** Readies the platform to reach a link. False if another program, or another page, takes over from here. */
  approach?(link: Link): boolean;
  /** Puts text on the clipboard, if it can. */
  copy?(text: string): boolean;
}
