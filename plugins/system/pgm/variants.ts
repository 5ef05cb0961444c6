/** The two motherboards that the `board` option chooses between. Both are built round the same chips. */
import { u8 } from "../../../core/arena.ts";
import type { Device } from "../../../core/bus.ts";
import type { MachineContext } from "../../../core/contracts.ts";
import { choice, type Option } from "../../../core/options.ts";
import type { Controller } from "../../video/igs023/controllers/controller.ts";
import { LooseController } from "../../video/igs023/controllers/loose.ts";
import { MeasuredController } from "../../video/igs023/controllers/measured.ts";
import type { Igs023 } from "../../video/igs023/igs023.ts";
import type { PgmGame } from "./games/game.ts";
import type { SoundBoard } from "./sound_board.ts";

/** The parts in which the boards differ. */
export interface Variant {
  readonly controller: Controller;
  /** The 68000's side of the Z80's latches and controls, and its window on the Z80's RAM. */
  readonly soundLink: Device;
  readonly soundRam: Device;
  /** Whether the video chip makes the 68000 wait for video RAM. */
  readonly hasWaitStates: boolean;
}

/** In the order of the option's choices. A state holds the number. */
const MEASURED = 0;
const CHOICES = ["Measured", "Loose"].map(choice);

/**
 * Holds the variant that the program is running on. A program sets the board up as it starts, so the option counts
 * only at a reset, and a state brings back the variant that it was saved on.
 */
export class VariantSocket {
  readonly #variants: readonly Variant[];
  readonly #number: Uint8Array;
  readonly #option: Option;

  constructor({ arena, options }: MachineContext, game: PgmGame, video: Igs023, sound: SoundBoard) {
    this.#variants = [{
      controller: new MeasuredController(video, game.upperMasks),
      soundLink: sound.link,
      soundRam: sound.ramPort,
      hasWaitStates: true,
    }, {
      controller: arena.since(2, () => new LooseController(arena, video)),
      soundLink: sound.looseLink,
      soundRam: sound.looseRamPort,
      hasWaitStates: false,
    }];
    this.#number = arena.since(2, () => arena.declare("board", { variant: u8() })).variant;
    arena.migrate({ version: 2, apply: () => this.#number[0] = MEASURED });
    this.#option = options.declare({
      key: "board",
      label: "Board",
      group: "board",
      choices: CHOICES,
      default: game.board,
      needsReset: true,
    });
  }

  /** The variant in use. It changes only at a reset and when a state is loaded. */
  get plugged(): Variant {
    return this.#variants[this.#number[0] & 1];
  }

  /** Plugs in the variant that the option names, and resets its video. */
  reset(): void {
    this.#number[0] = this.#option.index;
    this.plugged.controller.reset();
  }
}
