import { CoindoorError, type RetroCore, StateError } from "../../../mod.ts";
import { isContainer, packContainer, unpackContainer } from "./container.ts";
import { fromRgbBytes, type Picture, resized, toRgbBytes, turned } from "../picture/picture.ts";
import { freeName, type Store } from "../files/store.ts";
import { t } from "../language/translate.ts";

export const SLOT_COUNT = 9;
/** A numbered slot, or the one that is written on quitting. */
export type Slot = number | "resume";
export const ALL_SLOTS: readonly Slot[] = [...Array.from({ length: SLOT_COUNT }, (_, i) => i + 1), "resume"];
const THUMBNAIL_SIDE = 256;

interface Facts {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly width: number;
  readonly height: number;
}

export interface SlotInfo {
  readonly time: Date;
  readonly thumbnail: Picture;
}

export function slotFileOf(game: string, slot: Slot): string {
  return `states/${game}/${slot}.state`;
}

/** The state in a file, which may be a slot or a bare state. */
export function stateIn(file: Uint8Array): Uint8Array {
  return isContainer("slot", file) ? unpackContainer("slot", file).parts.state ?? new Uint8Array() : file;
}

/** One game's saved states, and the undoing of the last load or overwrite. */
export class Slots {
  readonly #core: RetroCore;
  readonly #store: Store;
  readonly #game: string;
  #last: { readonly loadedOver: Uint8Array } | { readonly overwritten: Uint8Array; readonly slot: Slot } | undefined;

  constructor(core: RetroCore, store: Store, game: string) {
    this.#core = core;
    this.#store = store;
    this.#game = game;
  }

  /** What {@link Slots.undo} would take back. */
  get undoable(): "load" | "overwrite" | undefined {
    return this.#last && ("slot" in this.#last ? "overwrite" : "load");
  }

  info(slot: Slot): SlotInfo | "empty" | "damaged" {
    try {
      const file = this.#store.read(this.#nameOf(slot));
      if (!file) return "empty";
      const { facts: { time, width, height }, parts: { thumbnail } } = unpackContainer<Facts>("slot", file);
      if (thumbnail?.length !== 3 * width * height) return "damaged";
      return { time: new Date(time), thumbnail: fromRgbBytes(thumbnail, width, height) };
    } catch (error) {
      if (error instanceof CoindoorError) return "damaged";
      throw error;
    }
  }

  /** `frame` is the picture that the core drew last. A file there that cannot be read is set aside, not replaced. */
  save(slot: Slot, frame: Picture, time: Date): void {
    const { aspect, rotation } = this.#core.get_system_av_info();
    const picture = turned(resized(frame, THUMBNAIL_SIDE, Math.round(THUMBNAIL_SIDE / aspect)), rotation);
    const facts = { game: this.#game, time: time.getTime(), width: picture.width, height: picture.height };
    const name = this.#nameOf(slot);
    const overwritten = this.#store.read(name);
    if (overwritten && this.info(slot) === "damaged") {
      this.#store.write(freeName(this.#store, name, "damaged"), overwritten);
    }
    this.#store.write(
      name,
      packContainer("slot", { facts, parts: { thumbnail: toRgbBytes(picture), state: this.#core.serialize() } }),
    );
    if (overwritten) this.#last = { overwritten, slot };
  }

  load(slot: Slot): void {
    const file = this.#store.read(this.#nameOf(slot));
    if (!file) throw new StateError(t("Slot {slot} is empty.", { slot }));
    const loadedOver = this.#core.serialize();
    this.#core.unserialize(stateIn(file));
    this.#last = { loadedOver };
  }

  undo(): void {
    const last = this.#last;
    if (!last) throw new StateError(t("There is no load or overwrite to undo."));
    if ("slot" in last) this.#store.write(this.#nameOf(last.slot), last.overwritten);
    else this.#core.unserialize(last.loadedOver);
    this.#last = undefined;
  }

  #nameOf(slot: Slot): string {
    return slotFileOf(this.#game, slot);
  }
}
