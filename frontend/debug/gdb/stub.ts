/** One conversation with GDB, in its remote protocol, whatever carries the bytes. */
import { CoindoorError, type Debugger } from "../../../mod.ts";
import { runMonitorCommand } from "./monitor.ts";
import { fromHex, LONGEST_PACKET, type Message, packetOf, PacketReader, toHex } from "./packets.ts";
import { RegisterFile } from "./registers.ts";
import { RunControl } from "./run_control.ts";
import { describe, TARGETS } from "./targets.ts";

const FEATURES = [
  `PacketSize=${LONGEST_PACKET.toString(16)}`,
  ...[
    "qXfer:features:read",
    "QStartNoAckMode",
    "ReverseStep",
    "ReverseContinue",
    "swbreak",
    "hwbreak",
    "vContSupported",
  ]
    .map((feature) => `${feature}+`),
].join(";");

const OK = "OK";
const UNKNOWN = "";
const MALFORMED = "E01";
const REFUSED = "E02";

const NUMBER = "([0-9a-fA-F]{1,8})";
const BYTES = "((?:[0-9a-fA-F]{2})*)";

/** A packet's beginning, a pattern for its rest, and what answers it. A reply that is undefined comes later, or never. */
type Command = readonly [name: string, rest: string, answer: (...parts: string[]) => string | undefined];

export class GdbStub {
  /** Set once GDB has said goodbye. */
  ending: "detach" | "kill" | undefined;
  readonly #debug: Debugger;
  readonly #send: (text: string) => void;
  readonly #reader = new PacketReader();
  readonly #control: RunControl;
  readonly #commands: readonly Command[];
  #acknowledges = true;
  #lastPacket = "";

  /** The debugger must be stopped. */
  constructor(debug: Debugger, send: (text: string) => void) {
    const target = TARGETS[debug.architecture];
    const registers = new RegisterFile(debug, target), control = this.#control = new RunControl(debug, target);
    const go = (how: "continue" | "step", isBackwards = false) => (): undefined => void control.go(how, isBackwards);
    const trap = (isSet: boolean) =>
    (
      type: string,
      address: string,
      size: string,
    ): string => (control.setTrap(isSet, hex(type), hex(address), hex(size)), OK);
    this.#debug = debug;
    this.#send = send;
    this.#commands = [
      ["qSupported", ".*", () => FEATURES],
      ["QStartNoAckMode", "", () => (this.#acknowledges = false, OK)],
      ["qXfer:features:read:", `target\\.xml:${NUMBER},${NUMBER}`, (at, size) => part(describe(target), at, size)],
      ["qAttached", ".*", () => "1"],
      ["qfThreadInfo", "", () => "m1"],
      ["qsThreadInfo", "", () => "l"],
      ["qRcmd,", BYTES, (digits) => this.#monitor(digits)],
      ["H", ".*", () => OK],
      ["T", ".*", () => OK],
      ["?", "", () => control.lastReply],
      ["g", "", () => registers.read()],
      ["G", BYTES, (digits) => (registers.write(digits), OK)],
      ["p", NUMBER, (number) => registers.read(hex(number))],
      ["P", `${NUMBER}=${BYTES}`, (number, digits) => (registers.write(digits, hex(number)), OK)],
      [
        "m",
        `${NUMBER},${NUMBER}`,
        (at, size) => toHex(debug.readMemory(hex(at), Math.min(hex(size), LONGEST_PACKET / 2))),
      ],
      ["M", `${NUMBER},${NUMBER}:${BYTES}`, (at, size, digits) => this.#write(hex(at), hex(size), fromHex(digits))],
      ["Z", `([0-4]),${NUMBER},${NUMBER}`, trap(true)],
      ["z", `([0-4]),${NUMBER},${NUMBER}`, trap(false)],
      // A signal that GDB passes on needs no delivering: the CPU takes its exception as it goes on.
      ["vCont?", "", () => "vCont;c;C;s;S"],
      ["vCont;", "([cCsS]).*", (action) => go(action.toLowerCase() === "s" ? "step" : "continue")()],
      ["c", "", go("continue")],
      ["C", NUMBER, go("continue")],
      ["s", "", go("step")],
      ["S", NUMBER, go("step")],
      ["bc", "", go("continue", true)],
      ["bs", "", go("step", true)],
      ["D", ".*", () => (this.ending = "detach", OK)],
      ["vKill", ".*", () => (this.ending = "kill", OK)],
      ["k", "", () => void (this.ending = "kill")],
    ];
  }

  receive(bytes: Uint8Array): void {
    for (const message of this.#reader.read(bytes)) if (!this.ending) this.#take(message);
  }

  /** Call after each frame. */
  poll(): void {
    this.#reply(this.#control.poll());
  }

  /** Says that no more frames are to come. */
  stopAtEnd(): void {
    this.#reply(this.#control.halt("end"));
  }

  /** Says that the program has ended, if GDB is waiting to hear from it. */
  announceExit(): void {
    if (this.#control.isMoving) this.#reply("W00");
  }

  #take(message: Message): void {
    if (message.kind === "interrupt") return this.#reply(this.#control.halt("interrupt"));
    if (message.kind === "resend") return this.#acknowledges ? this.#send(this.#lastPacket) : undefined;
    if (message.kind === "garbled" && this.#acknowledges) return this.#send("-");
    if (this.#acknowledges) this.#send("+");
    this.#reply(message.kind === "packet" ? this.#answer(message.text) : MALFORMED);
    this.poll();
  }

  #answer(text: string): string | undefined {
    const command = this.#commands.find(([name]) => text.startsWith(name));
    if (!command) return UNKNOWN;
    const [name, rest, answer] = command, parts = text.slice(name.length).match(new RegExp(`^${rest}$`, "s"));
    if (!parts) return MALFORMED;
    if (this.#control.isMoving) return REFUSED;
    try {
      return answer(...parts.slice(1));
    } catch (error) {
      if (error instanceof CoindoorError) return REFUSED;
      throw error;
    }
  }

  #write(address: number, size: number, bytes: Uint8Array): string {
    if (bytes.length !== size) return MALFORMED;
    if (size > 0) this.#debug.writeMemory(address, bytes);
    return OK;
  }

  #monitor(digits: string): string {
    const lines = runMonitorCommand(this.#debug, new TextDecoder().decode(fromHex(digits)).trim());
    return toHex(new TextEncoder().encode(`${lines.join("\n")}\n`));
  }

  #reply(text: string | undefined): void {
    if (text !== undefined) this.#send(this.#lastPacket = packetOf(text));
  }
}

function hex(digits: string): number {
  return parseInt(digits, 16);
}

/** A piece of a document, marked as the last one or as having more behind it. */
function part(document: string, offset: string, size: string): string {
  const end = hex(offset) + hex(size);
  return (end < document.length ? "m" : "l") + document.slice(hex(offset), end);
}
