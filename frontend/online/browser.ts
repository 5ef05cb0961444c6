/// <reference lib="dom" />
/** Online play's platform in a browser. A page can reach only the relay that served it. */
import { DataChannels, type PeerConnection } from "./network/data_channels.ts";
import { formatLink, parseRelay, randomToken } from "./network/link.ts";
import type { Platform } from "./platform.ts";

export function browserPlatform(): Platform {
  const here = parseRelay(new URL(".", location.href).href);
  return {
    demo: "demo.zip",
    openChannels: !globalThis.RTCPeerConnection ? undefined : (report) =>
      new DataChannels(
        (servers) => new RTCPeerConnection({ iceServers: [...servers] }) as unknown as PeerConnection,
        report,
      ),
    canChooseRelay: false,
    usualRelay: () => Promise.resolve(here),
    credentials: ({ room }) => ({ key: tokenIn("sessionStorage", room), device: tokenIn("localStorage", room) }),
    approach(link): boolean {
      const isHere = link.relay.href === here.href;
      if (!isHere) location.assign(formatLink(link));
      return isHere;
    },
    copy,
  };
}

/** A token that lasts through a reload, or for as long as this is the latest room. Without storage it is new each time. */
function tokenIn(storage: "sessionStorage" | "localStorage", room: string): string {
  const fresh = randomToken();
  try {
    const [kept, token] = globalThis[storage].getItem("online")?.split(" ") ?? [];
    if (kept === room) return token;
    globalThis[storage].setItem("online", `${room} ${fresh}`);
  } catch {
    // The player forbids storage, and then gets a seat back only until the page is reloaded.
  }
  return fresh;
}

/** `navigator.clipboard` exists only on HTTPS. */
function copy(text: string): boolean {
  const field = document.body.appendChild(Object.assign(document.createElement("textarea"), { value: text }));
  field.select();
  const isCopied = document.execCommand("copy");
  field.remove();
  return isCopied;
}
