import { u16 } from "../../../core/arena.ts";
import type { MachineContext, Output } from "../../../core/contracts.ts";
import { type Input, readActiveLow } from "../../../core/controls.ts";
import type { CompiledDevice } from "../../../core/jit/compiled_device.ts";
import { declareDipSwitches, type DipSwitch } from "../../../core/options.ts";
import { int } from "../../../core/wasm/expression.ts";
import { Cabinet } from "../../device/cabinet.ts";
import { CoinMeters } from "../../device/coin_meters.ts";

/** A player's byte of the first two ports, from bit 0 up. Button D and the coin slot are in the third. */
const PLAYER_BYTE = ["start", "up", "down", "left", "right", "a", "b", "c"];
const BUTTONS = ["a", "b", "c", "d"];
/** The order in which a player's controls are listed. */
const PLAYER_CONTROLS = ["up", "down", "left", "right", ...BUTTONS, "start", "coin"];
const PLAYERS = [1, 2, 3, 4];
const DIP_PORT = 6;

/** A closed switch reads 0. */
const DIP_SWITCHES: readonly DipSwitch[] = [
  { label: "Test mode", mask: 0x01, settings: { Off: 0x01, On: 0 }, default: "Off" },
  { label: "Music", mask: 0x02, settings: { Off: 0, On: 0x02 }, default: "On" },
  { label: "Voice", mask: 0x04, settings: { Off: 0, On: 0x04 }, default: "On" },
  { label: "Free play", mask: 0x08, settings: { Off: 0x08, On: 0 }, default: "Off" },
  { label: "Stop mode", mask: 0x10, settings: { Off: 0x10, On: 0 }, default: "Off" },
  { label: "Factory mode", mask: 0x80, settings: { Off: 0x80, On: 0 }, default: "Off" },
];

/** The four input ports. Writes to the last drive the coin meters. */
export interface Panel extends CompiledDevice {
  readonly outputs: readonly Output[];
  /** Takes in the player's keys for the coming frame. */
  beginFrame(): void;
}

/** Declares the controls that a game's cabinet has, and the board's DIP switches. */
export function createPanel(
  context: Pick<MachineContext, "arena" | "controls" | "options">,
  { players, buttons, buttonNames = [] }: {
    readonly players: number;
    readonly buttons: number;
    readonly buttonNames?: readonly string[];
  },
): Panel {
  const { arena, controls, options } = context;
  const cabinet = new Cabinet(context);
  const inputs = new Map<string, Input>();
  const add = (id: string, label: string): void => {
    const key = controls.button(id, label);
    inputs.set(id, id.endsWith(".coin") ? cabinet.coinSlot(id, key) : key);
  };
  for (const player of PLAYERS.slice(0, players)) {
    for (const name of PLAYER_CONTROLS) {
      const button = BUTTONS.indexOf(name), label = name[0].toUpperCase() + name.slice(1);
      if (button < buttons) add(`p${player}.${name}`, buttonNames[button] ? `${label}: ${buttonNames[button]}` : label);
    }
  }
  add("test", "Test");
  add("service", "Service");
  if (players > 2) {
    add("p3.test", "Test (players 3 and 4)");
    add("p3.service", "Service (players 3 and 4)");
  }

  const byteOf = (player: number): string[] => PLAYER_BYTE.map((name) => `p${player}.${name}`);
  const ofEach = (name: string): string[] => PLAYERS.map((player) => `p${player}.${name}`);
  const ports = [
    [...byteOf(1), ...byteOf(2)],
    [...byteOf(3), ...byteOf(4)],
    [...ofEach("coin"), "test", "service", "p3.test", "p3.service", ...ofEach("d")],
  ].map((ids) => ids.map((id) => inputs.get(id)));
  const readDipSwitches = declareDipSwitches(options, DIP_SWITCHES);
  const meters = new CoinMeters(arena, PLAYERS.length);
  const read = (offset: number): number =>
    offset === DIP_PORT ? 0xff00 | readDipSwitches() : readActiveLow(ports[offset >> 1]);
  // No switch moves during a frame, so compiled code reads the ports as they were when it began.
  const latched = arena.allocate(u16(4));
  return {
    outputs: meters.outputs,
    beginFrame(): void {
      cabinet.beginFrame();
      for (let port = 0; port < latched.length; port++) latched[port] = read(2 * port);
    },
    read,
    compiledRead: (_, { offset, finish }) => finish(int.load16U(offset, latched.byteOffset)),
    steadyFor: (cycles) => cycles,
    write(offset, value, lanes): void {
      if (offset === DIP_PORT && lanes & 0xff) meters.drive(value);
    },
  };
}
