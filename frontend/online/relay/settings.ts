/** A relay's settings, and the `relay.toml` that holds them. */
import { readFile } from "../../cli/files.ts";
import { decodeText, FileError, quoted } from "../../session/files/text_file.ts";
import { aboutVersion, lineFinder, parseToml } from "../../session/files/toml_file.ts";

export interface RelaySettings {
  /** URLs such as `stun:turn.example.org` and `turn:turn.example.org`, or empty for none. */
  readonly stun: string;
  readonly turn: string;
  /** coturn's `static-auth-secret`. */
  readonly turn_secret: string;
  readonly rooms: number;
  readonly rooms_per_address: number;
  readonly connections_per_address: number;
}

export const USUAL_RELAY_SETTINGS: RelaySettings = {
  stun: "",
  turn: "",
  turn_secret: "",
  rooms: 100,
  rooms_per_address: 16,
  connections_per_address: 64,
};

const VERSION = 1;
const LARGEST_FILE = 1 << 20;
const LARGEST_LIMIT = 100_000;
const SERVER = String.raw`([\w.-]{1,200}|\[[\da-f:]+\])(:\d{1,5})?`;
const FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  stun: [new RegExp(`^(stun:${SERVER})?$`), '"stun:HOST" or "stun:HOST:PORT"'],
  turn: [new RegExp(`^(turns?:${SERVER}(\\?transport=(udp|tcp))?)?$`), '"turn:HOST" or "turn:HOST:PORT"'],
  turn_secret: [/^/, "text in quotes"],
};

export function readRelaySettings(path: string): RelaySettings {
  const text = decodeText(readFile(path, LARGEST_FILE), path), { version = VERSION, ...given } = parseToml(text, path);
  const refuse = (key: string, what: string): never => {
    throw new FileError(path, lineFinder(text)(key), what);
  };
  if (version !== VERSION) refuse("version", aboutVersion(version, VERSION));
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(USUAL_RELAY_SETTINGS, key)) {
      refuse(key, `${quoted(key)} is not a setting. There are: ${Object.keys(USUAL_RELAY_SETTINGS).join(", ")}.`);
    }
    const [pattern, form] = FORMS[key] ?? [undefined, `a whole number from 1 to ${LARGEST_LIMIT}`];
    const isRight = pattern
      ? typeof value === "string" && pattern.test(value)
      : typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= LARGEST_LIMIT;
    if (!isRight) refuse(key, `${key} must be ${form}.`);
  }
  const settings: RelaySettings = { ...USUAL_RELAY_SETTINGS, ...given };
  if (settings.turn && !settings.turn_secret) {
    refuse("turn", "turn needs turn_secret, which is coturn's static-auth-secret.");
  }
  return settings;
}
