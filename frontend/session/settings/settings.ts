import { type Bindings, DEFAULT_KEYS, DEFAULT_PAD } from "./bindings.ts";

/** What a player can set, for all games or for one. The names are those of the settings file. */
export interface Settings {
  /** 0 to 100. */
  readonly volume: number;
  readonly scaling: "sharp" | "integer" | "smooth";
  readonly scanlines: boolean;
  /** The CRT filter, which takes the place of `scanlines`. */
  readonly crt: boolean;
  /** Degrees clockwise, for a monitor that is turned. */
  readonly rotate: 0 | 90 | 180 | 270;
  readonly fullscreen: boolean;
  /** `display` locks to the display where its rate is within 2% of a whole multiple of the machine's. */
  readonly sync: "machine" | "display";
  readonly run_ahead: number;
  readonly rewind: boolean;
  /** Whether quitting saves a state, and starting loads it. */
  readonly resume: boolean;
  /** Buttons that repeat while they are held, such as `p1.a`. */
  readonly autofire: readonly string[];
  /** The frames from one of autofire's presses to the next. */
  readonly autofire_period: number;
  /** The macros and autofire buttons of a touch screen, such as `a+b` and `auto_a`. */
  readonly touch_macros: readonly string[];
  /** How far dials and trackballs move, in percent. */
  readonly sensitivity: number;
  readonly rompath: readonly string[];
  /** Online play: the relay to host through, or "" for none; and what the others see as the player's name. */
  readonly relay: string;
  readonly player_name: string;
  /** Frames between a press and its effect online. */
  readonly input_delay: "auto" | number;
  /** Whether inputs may go straight to other players, who then learn this machine's address. */
  readonly direct: boolean;
  /** Folders of games' pictures, as MAME or RetroArch keep them. */
  readonly thumbnails: readonly string[];
  /** `auto` follows the system. */
  readonly language: "auto" | "en" | "zh-Hans";
  /** A font file to use before Coindoor's own, or "". */
  readonly font: string;
  /** The core's options. */
  readonly options: Readonly<Record<string, string>>;
  readonly keys: Bindings;
  /** What serves every pad. */
  readonly pad: Bindings;
  /** What single pads have instead, by the pad's name and the action: `xbox_controller.a`. */
  readonly pads: Bindings;
}

export const DEFAULT_SETTINGS: Settings = {
  volume: 100,
  scaling: "sharp",
  scanlines: false,
  crt: false,
  rotate: 0,
  fullscreen: false,
  sync: "machine",
  run_ahead: 0,
  rewind: true,
  resume: false,
  autofire: [],
  autofire_period: 4,
  touch_macros: ["a+b", "b+c", "a+b+c"],
  sensitivity: 100,
  rompath: [],
  relay: "",
  player_name: "",
  input_delay: "auto",
  direct: true,
  thumbnails: [],
  language: "auto",
  font: "",
  options: {},
  keys: DEFAULT_KEYS,
  pad: DEFAULT_PAD,
  pads: {},
};

/** The values of the settings that have only a few. */
export const CHOICES = {
  language: ["auto", "en", "zh-Hans"],
  scaling: ["sharp", "integer", "smooth"],
  scanlines: [false, true],
  crt: [false, true],
  rotate: [0, 90, 180, 270],
  fullscreen: [false, true],
  sync: ["machine", "display"],
  run_ahead: [0, 1, 2, 3, 4],
  rewind: [false, true],
  resume: [false, true],
  input_delay: ["auto", 0, 1, 2, 3, 4, 5, 6, 7, 8],
  direct: [false, true],
  autofire_period: [20, 15, 12, 10, 8, 6, 5, 4, 3, 2],
} as const satisfies { [Key in keyof Settings]?: readonly Settings[Key][] };

/** The least and the most of the settings that take any number between. */
export const RANGES = { volume: [0, 100], sensitivity: [10, 400] } as const;

/** The settings that are tables, in which a later layer replaces single entries. */
export const TABLES = ["options", "keys", "pad", "pads"] as const;

/** Each layer wins over those before it. */
export function layered(...layers: readonly (Partial<Settings> | undefined)[]): Settings {
  return layers.reduce<Settings>((below, layer) => ({
    ...below,
    ...layer,
    ...Object.fromEntries(TABLES.map((table) => [table, { ...below[table], ...layer?.[table] }])),
  }), DEFAULT_SETTINGS);
}
