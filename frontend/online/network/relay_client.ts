import type { Link } from "./link.ts";
import {
  BEAT,
  decodeNotice,
  encodeNotice,
  type IceServer,
  isEnvelope,
  type Notice,
  RELAY_PROTOCOL,
  Tag,
} from "./relay_messages.ts";
import type { Dial, Socket } from "./socket.ts";

export interface RelayListener {
  entered(self: number, iceServers: readonly IceServer[]): void;
  /** The connection is gone, and others are being tried. */
  lost(reason: string): void;
  failed(reason: string): void;
  noticed(notice: Notice): void;
  /** A message that the relay has forwarded from another peer. */
  forwarded(envelope: Uint8Array): void;
}

/** Time is counted in turns of a timer, so that a program that was itself held up does not blame the network. */
const TURN = 250;
const Turns = {
  SILENT: 20,
  FIRST_ANSWER: 40,
  RETRYING_AFTER_SILENCE: 80,
  RETRYING_AFTER_CLOSE: 24,
  TO_CLOSE: 8,
} as const;

/** A place in a relay's room, which is taken again if the connection breaks. */
export class RelayClient {
  readonly #dial: Dial;
  readonly #enter: Uint8Array;
  readonly #address: string;
  readonly #listener: RelayListener;
  readonly #timer: ReturnType<typeof setInterval>;
  #socket: Socket | undefined;
  #state: "entering" | "inside" | "retrying" | "ended" = "entering";
  #silentTurns = 0;
  #turnsLeft = 0;
  #whyLost = "";
  #onClosed: (() => void) | undefined;

  /** Only the room's host has a `hostKey`. */
  constructor(dial: Dial, { relay, secret }: Link, hostKey: string | undefined, listener: RelayListener) {
    this.#dial = dial;
    this.#enter = encodeNotice({ type: "enter", protocol: RELAY_PROTOCOL, secret, hostKey });
    this.#address = relay.host;
    this.#listener = listener;
    this.#timer = setInterval(() => this.#turn(), TURN);
    this.#connect();
  }

  /** The bytes that are waiting to go. */
  get backlog(): number {
    return this.#socket?.bufferedAmount ?? 0;
  }

  send(message: Uint8Array): void {
    if (this.#state === "inside") this.#socket!.send(message);
  }

  /** Leaves the room. It resolves when all that was sent has gone, or after two seconds. */
  close(): Promise<void> {
    const socket = this.#state === "inside" ? this.#socket : undefined;
    this.#state = "ended";
    clearInterval(this.#timer);
    if (!socket) return Promise.resolve(this.#hangUp());
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Turns.TO_CLOSE * TURN);
      this.#onClosed = () => resolve(clearTimeout(timer));
      socket.close();
    });
  }

  #connect(): void {
    this.#silentTurns = 0;
    const socket: Socket = this.#socket = this.#dial(this.#enter, {
      received: (message) => socket === this.#socket && this.#state !== "ended" && this.#receive(message),
      closed: () => {
        if (socket !== this.#socket) return;
        this.#onClosed?.();
        this.#lose(`The connection to ${this.#address} was lost.`, Turns.RETRYING_AFTER_CLOSE);
      },
    });
  }

  #receive(message: Uint8Array): void {
    this.#silentTurns = 0;
    if (message[0] === Tag.BEAT) return this.send(BEAT);
    if (isEnvelope(message)) return this.#listener.forwarded(message);
    const notice = decodeNotice(message);
    if (notice?.type === "welcome") {
      this.#state = "inside";
      this.#listener.entered(notice.self, notice.iceServers);
    } else if (notice?.type === "goodbye") {
      if (notice.mayRetry && this.#state !== "entering") this.#lose(notice.reason, Turns.RETRYING_AFTER_CLOSE);
      else this.#fail(notice.reason);
    } else if (notice) this.#listener.noticed(notice);
  }

  #turn(): void {
    if (this.#state === "retrying" && --this.#turnsLeft === 0) {
      return this.#fail(`${this.#whyLost} The game cannot go on online.`);
    }
    if (!this.#socket) return void (this.#turnsLeft % 2 === 0 && this.#connect());
    if (++this.#silentTurns < (this.#state === "entering" ? Turns.FIRST_ANSWER : Turns.SILENT)) return;
    this.#lose(`The connection to ${this.#address} has gone silent.`, Turns.RETRYING_AFTER_SILENCE);
  }

  #lose(reason: string, turns: number): void {
    if (this.#state === "entering") {
      return this.#fail(`No game or relay answers at ${this.#address}. Check the address, and that its port is open.`);
    }
    this.#hangUp();
    if (this.#state !== "inside") return;
    [this.#state, this.#whyLost, this.#turnsLeft] = ["retrying", reason, turns];
    this.#listener.lost(reason);
  }

  #fail(reason: string): void {
    this.#state = "ended";
    clearInterval(this.#timer);
    this.#hangUp();
    this.#listener.failed(reason);
  }

  #hangUp(): void {
    const socket = this.#socket;
    this.#socket = undefined;
    socket?.close();
  }
}
