/** The relay on a port: the page over HTTP, and the rooms over WebSocket. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { CoindoorError } from "../../../mod.ts";
import type { PageFiles } from "../../web/page_files.ts";
import { MOST_MEMBERS } from "../engine/limits.ts";
import { isLoopback, ROOM_PATTERN } from "../network/link.ts";
import { BEAT, LARGEST_FRAME } from "../network/relay_messages.ts";
import type { Dial, Socket, SocketListener } from "../network/socket.ts";
import { Rooms } from "./rooms.ts";
import type { RelaySettings } from "./settings.ts";

export interface RelayPlan {
  /** Every address of this machine, if undefined. */
  readonly address: string | undefined;
  /** 0 for any that is free. */
  readonly port: number;
  readonly settings: RelaySettings;
  /** True if anyone may open a room, and not only this program. */
  readonly isPublic: boolean;
  /** Gives the page's files by path. It is called when the first is asked for. */
  readonly page: () => Promise<PageFiles>;
}

export interface RunningRelay {
  /** Where others reach it, as far as this machine can tell. */
  readonly url: URL;
  readonly rooms: Rooms;
  /** The way into a room from inside this program. */
  dial(room: string): Dial;
  close(): Promise<void>;
}

/** The part of a `ws` connection that is used. */
interface Connection extends Socket {
  on(event: "message", listener: (message: Uint8Array) => void): void;
  on(event: "close" | "error" | "ping" | "pong", listener: () => void): void;
}

/** In milliseconds. */
const Time = { TO_ASK: 10_000, TO_CLOSE: 2000, TO_STOP: 100 } as const;
/** Connections for the page, and those that have not yet entered a room. */
const SPARE_CONNECTIONS = 256;
/** What one address may have beyond its share of the rooms' connections. */
const PAGE_CONNECTIONS = 16;

export async function startRelay(plan: RelayPlan): Promise<RunningRelay> {
  const { address = "0.0.0.0", port, settings, isPublic } = plan, rooms = new Rooms(settings);
  let page: ReturnType<RelayPlan["page"]> | undefined;
  const server = createServer({ headersTimeout: Time.TO_ASK, requestTimeout: Time.TO_ASK }, (request, response) => {
    (page ??= plan.page()).then((files) => sendFile(files, request, response), (error: Error) => {
      page = undefined;
      response.writeHead(503, { "content-type": "text/plain; charset=utf-8" }).end(error.message);
    });
  });
  server.maxConnections = (isPublic ? settings.rooms : 1) * MOST_MEMBERS + SPARE_CONNECTIONS;
  limitEachAddress(server, settings.connections_per_address + PAGE_CONNECTIONS);
  const sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: LARGEST_FRAME,
    closeTimeout: Time.TO_CLOSE,
  });
  server.on("upgrade", (request: IncomingMessage, stream: Duplex, head: Uint8Array) => {
    const room = request.url?.match(/^\/rooms\/(\w+)$/)?.[1] ?? "";
    stream.on("error", () => {});
    if (!ROOM_PATTERN.test(room)) return void stream.end("HTTP/1.1 404 Not Found\r\n\r\n", () => stream.destroy());
    sockets.handleUpgrade(request, stream, head, (connection: Connection) => {
      const listener = rooms.accept(connection, room, addressOf(request), isPublic);
      connection.on("message", listener.received);
      // WebSocket's own calls and answers count towards the rate too.
      for (const event of ["ping", "pong"] as const) connection.on(event, () => listener.received(BEAT));
      connection.on("close", listener.closed);
      connection.on("error", listener.closed);
    });
  });
  await new Promise<void>((resolve, reject) => {
    server.on("error", (error: NodeJS.ErrnoException) => reject(cannotListen(address, port, error)));
    server.listen(port, address, resolve);
  });
  const timer = setInterval(() => rooms.tick(), 1000);
  return {
    url: new URL(`http://${reachableName(address)}:${(server.address() as AddressInfo).port}/`),
    rooms,
    dial: (room) => (first, listener) => connectInside(rooms, room, first, listener),
    async close(): Promise<void> {
      clearInterval(timer);
      rooms.close(isPublic ? "The relay was stopped." : "The host is gone.");
      server.close();
      await new Promise((resolve) => setTimeout(resolve, Time.TO_STOP));
      server.closeAllConnections();
    },
  };
}

/** Keeps one address from taking every connection, without ever asking for a room. A proxy's are not counted. */
function limitEachAddress(server: Server, most: number): void {
  const counts = new Map<string, number>();
  server.on("connection", (socket) => {
    const { remoteAddress = "" } = socket, count = counts.get(remoteAddress) ?? 0;
    if (isLoopback(remoteAddress)) return;
    if (count >= most) return void socket.destroy();
    counts.set(remoteAddress, count + 1);
    socket.once("close", () => {
      const left = counts.get(remoteAddress)! - 1;
      if (left > 0) counts.set(remoteAddress, left);
      else counts.delete(remoteAddress);
    });
  });
}

function sendFile(files: PageFiles, { url = "/" }: IncomingMessage, response: ServerResponse): void {
  const file = files.get(url.split("?")[0].slice(1) || "index.html");
  if (!file) return void response.writeHead(404, { "content-type": "text/plain" }).end("Not found");
  const headers = {
    "content-type": file.type,
    "content-length": file.bytes.length,
    "x-content-type-options": "nosniff",
  };
  response.writeHead(200, headers).end(file.bytes);
}

/** Only a proxy on this machine is believed about whom it speaks for. */
function addressOf({ socket: { remoteAddress = "" }, headers }: IncomingMessage): string {
  const forwarded = String(headers["x-forwarded-for"] ?? "").split(",").at(-1)!.trim();
  return isLoopback(remoteAddress) && forwarded || remoteAddress;
}

/** Each end hears of the other's doings in a later turn, as it would over a network. */
function connectInside(rooms: Rooms, room: string, first: Uint8Array, client: SocketListener): Socket {
  const towards = (other: () => SocketListener): Socket => ({
    bufferedAmount: 0,
    send: (message) => queueMicrotask(() => other().received(message)),
    close: () => queueMicrotask(() => (relay.closed(), client.closed())),
  });
  const relay: SocketListener = rooms.accept(towards(() => client), room, "", true), socket = towards(() => relay);
  socket.send(first);
  return socket;
}

function reachableName(address: string): string {
  if (address !== "0.0.0.0" && address !== "::") return address.includes(":") ? `[${address}]` : address;
  const own = Object.values(networkInterfaces()).flat().filter((each) => each?.family === "IPv4" && !each.internal);
  // Containers' bridges are nearly always in 172.16.0.0/12, and no friend can reach those.
  return (own.find((each) => !each!.address.startsWith("172.")) ?? own[0])?.address ?? "127.0.0.1";
}

function cannotListen(address: string, port: number, { code, message }: NodeJS.ErrnoException): CoindoorError {
  const reasons: Readonly<Record<string, string>> = {
    EADDRINUSE: "the port is in use. Name another, or 0 for any that is free",
    EACCES: "the port needs more rights. Name one above 1023",
    EADDRNOTAVAIL: "that is not an address of this machine",
  };
  return new CoindoorError(`Cannot listen on ${address}:${port}: ${reasons[code ?? ""] ?? message}.`);
}
