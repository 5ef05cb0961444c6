/** The framing of GDB's remote protocol: `$text#checksum`, acknowledgements, and the byte for Ctrl+C. */

/** The longest packet that is taken, in characters. GDB is told so. */
export const LONGEST_PACKET = 0x4000;
const INTERRUPT = "\x03";

export type Message =
  | { readonly kind: "packet"; readonly text: string }
  /** `garbled` has a wrong checksum, and `resend` says that ours had. */
  | { readonly kind: "interrupt" | "garbled" | "overlong" | "resend" };

/** Cuts a stream of bytes into messages, wherever the stream itself was cut. */
export class PacketReader {
  /** Undefined between packets. */
  #text: string | undefined;
  /** Undefined until the `#`. */
  #checksum: string | undefined;

  read(bytes: Uint8Array): Message[] {
    return [...bytes].flatMap((byte) => this.#take(String.fromCharCode(byte)) ?? []);
  }

  #take(character: string): Message | undefined {
    if (character === "$") {
      [this.#text, this.#checksum] = ["", undefined];
    } else if (this.#text === undefined) {
      return character === INTERRUPT ? { kind: "interrupt" } : character === "-" ? { kind: "resend" } : undefined;
    } else if (this.#checksum !== undefined) {
      if ((this.#checksum += character).length === 2) return this.#finish(this.#text, this.#checksum);
    } else if (character === "#") {
      this.#checksum = "";
    } else if (this.#text.length <= LONGEST_PACKET) {
      this.#text += character;
    }
  }

  #finish(text: string, checksum: string): Message {
    this.#text = this.#checksum = undefined;
    if (text.length > LONGEST_PACKET) return { kind: "overlong" };
    return checksum.toLowerCase() === checksumOf(text) ? { kind: "packet", text } : { kind: "garbled" };
  }
}

/** A packet of a text that has none of `$`, `#`, `}` and `*`. */
export function packetOf(text: string): string {
  return `$${text}#${checksumOf(text)}`;
}

export function toHex(bytes: Iterable<number>): string {
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function fromHex(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

function checksumOf(text: string): string {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum += text.charCodeAt(i);
  return toHex([sum & 0xff]);
}
