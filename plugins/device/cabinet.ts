import { type Arena, i32, u8 } from "../../core/arena.ts";
import type { MachineContext } from "../../core/contracts.ts";
import type { Input } from "../../core/controls.ts";
import { choice, type Option } from "../../core/options.ts";

/** Dai-Ou-Jou credits a coin whose switch is closed for 1.5 to 18 frames; the MiSTer core and FinalBurn Neo use 4 to 7. */
const COIN_FRAMES = 5;
/** The switch is open for this long before the next coin falls. */
const COIN_GAP = 4;
const MOST_WAITING_COINS = 9;

/**
 * The mechanisms between a player's hand and the board's switches. Under the option `panel=cabinet` they make keys
 * behave as a cabinet's controls do; under `panel=raw` each key is the switch itself.
 */
export class Cabinet {
  readonly #arena: Arena;
  readonly #option: Option;
  /** Each moves one mechanism on by a frame. With `isFitted` false, it brings it to rest. */
  readonly #steps: ((isFitted: boolean) => void)[] = [];

  constructor({ arena, options }: Pick<MachineContext, "arena" | "options">) {
    this.#arena = arena;
    const choices = ["Raw", "Cabinet"].map(choice);
    this.#option = options.declare({ key: "panel", label: "Control panel", group: "board", choices, default: "raw" });
  }

  /** Takes in the keys as they are for the coming frame. */
  beginFrame(): void {
    const isFitted = this.#isFitted;
    for (let i = 0; i < this.#steps.length; i++) this.#steps[i](isFitted);
  }

  /** A coin slot: each press, however short or long, gives one pulse. Coins that come too fast wait their turn. */
  coinSlot(name: string, key: Input): Input {
    const { held, waiting, framesLeft } = this.#declare(name, { held: u8(), waiting: u8(), framesLeft: u8() });
    this.#steps.push((isFitted) => {
      if (!isFitted) return void (held[0] = waiting[0] = framesLeft[0] = 0);
      if (key.value > held[0] && waiting[0] < MOST_WAITING_COINS) waiting[0]++;
      held[0] = key.value;
      if (framesLeft[0] > 0) framesLeft[0]--;
      if (framesLeft[0] > 0 || waiting[0] === 0) return;
      waiting[0]--;
      framesLeft[0] = COIN_FRAMES + COIN_GAP;
    });
    return this.#switchOf(key, () => framesLeft[0] > COIN_GAP);
  }

  /** A slide switch, which stays where it is put, also through a reset: each press moves it the other way. */
  slideSwitch(name: string, key: Input): Input {
    const { held, closed } = this.#declare(name, { held: u8(), closed: u8() });
    this.#steps.push((isFitted) => {
      if (!isFitted) return void (held[0] = closed[0] = 0);
      if (key.value > held[0]) closed[0] ^= 1;
      held[0] = key.value;
    });
    return this.#switchOf(key, () => closed[0] !== 0);
  }

  /** A stick that closes one switch at most: that of the key pressed last, or of the first of those pressed at once. */
  fourWayStick(name: string, keys: readonly Input[]): Input[] {
    const { heldFor, closed } = this.#declare(name, { heldFor: i32(keys.length), closed: u8() });
    this.#steps.push((isFitted) => {
      let newest = -1;
      for (let i = 0; i < keys.length; i++) {
        heldFor[i] = isFitted && keys[i].value ? heldFor[i] + 1 : 0;
        if (heldFor[i] > 0 && (newest < 0 || heldFor[i] < heldFor[newest])) newest = i;
      }
      closed[0] = newest < 0 ? 0 : 1 << newest;
    });
    return keys.map((key, i) => this.#switchOf(key, () => closed[0] === 1 << i));
  }

  get #isFitted(): boolean {
    return this.#option.value === "cabinet";
  }

  readonly #declare: Arena["declare"] = (name, fields) =>
    this.#arena.since(2, () => this.#arena.declare(`cabinet.${name}`, fields));

  #switchOf(key: Input, isClosed: () => boolean): Input {
    const read = (): number => this.#isFitted ? Number(isClosed()) : key.value;
    return {
      get value(): number {
        return read();
      },
    };
  }
}
