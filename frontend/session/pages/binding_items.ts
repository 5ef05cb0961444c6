/** Items that show what an action is bound to, and bind it anew. */
import { padBindings } from "../input/actions.ts";
import type { Pad } from "../input/devices.ts";
import type { Press } from "../input/input_router.ts";
import type { Item } from "../interface/page.ts";
import { keyPrompt } from "../interface/prompts.ts";
import { t } from "../language/translate.ts";
import { type Bindings, DEFAULT_KEYS, DEFAULT_PAD, HOTKEYS, parseAction } from "../settings/bindings.ts";
import type { PageContext } from "./context.ts";

export interface Action {
  /** As the table of keys has it: `p2.a`, `menu`. */
  readonly id: string;
  readonly label: string;
  /** True if the game can be played without it, so that it may be left with nothing. */
  readonly isOptional?: boolean;
}

export class BindingItems {
  readonly #context: PageContext;
  readonly #labels: ReadonlyMap<string, string>;
  #scope: "game" | undefined;

  /** `known` gives the names by which messages call actions. */
  constructor(context: PageContext, known: readonly Action[]) {
    this.#context = context;
    this.#labels = new Map(known.map(({ id, label }) => [id, label]));
  }

  /** One for each action, and a last that restores their defaults. */
  items(actions: readonly Action[]): Item[] {
    const restore = (): void => {
      for (const { id } of actions) {
        this.#bind(undefined, id, DEFAULT_KEYS[id] ?? []);
        for (const pad of this.#padsFor(id)) this.#bind(pad, onPad(id), DEFAULT_PAD[onPad(id)] ?? []);
      }
    };
    return [...actions.map((action) => this.#item(action)), { label: t("Restore the defaults"), choose: restore }];
  }

  /** The switch between binding for all games and for this one. */
  scopeItem(): Item {
    return {
      label: t("Bind for"),
      icon: "apps",
      value: this.#scope ? t("This game") : t("All games"),
      help: t("Where the next changes of keys and buttons are kept."),
      change: () => this.#scope = this.#scope ? undefined : "game",
    };
  }

  /** What to call an action, without its player. */
  nameOf(id: string): string {
    const { player, names, repeats } = parseAction(id);
    // Players know a macro by its letters, whatever the buttons do.
    const name = names.length > 1 ? names.join(" + ").toUpperCase() : this.#labels.get(player + names[0]) ?? names[0];
    return repeats ? t("Autofire {button}", { button: name }) : name;
  }

  #item(action: Action): Item {
    const { id, label, isOptional } = action, pads = this.#padsFor(id), none = t("none");
    const keys = this.#table(undefined)[id] ?? [], buttons = pads.map((pad) => this.#table(pad)[onPad(id)] ?? []);
    const prompt = [
      t("Press a key or a pad's button. Esc cancels."),
      ...isOptional && [keys, ...buttons].flat().length > 0 ? [t("Pressing the one that it has takes that away.")] : [],
    ];
    return {
      label,
      value: [keys, ...buttons.slice(0, 1)].map((names) => names[0] ?? "-").join(" / "),
      help: [
        t("Keys: {keys}", { keys: keys.join(", ") || none }),
        ...pads.map(({ model }, i) => `${model}: ${buttons[i].join(", ") || none}`),
      ].join("\n"),
      choose: () => keyPrompt(label, prompt.join(" "), (press) => this.#take(action, press)),
    };
  }

  #take({ id, isOptional }: Action, { name, pad }: Press): void {
    if (pad && !this.#padsFor(id).includes(pad)) {
      const values = { owner: pad.seat + 1, number: seatOf(id) + 1 };
      return this.#context.confirm(t("That is player {owner}'s pad. Press a button on player {number}'s.", values));
    }
    const action = pad ? onPad(id) : id, had = this.#table(pad)[action] ?? [];
    const others = had.filter((each) => !isSame(each, name));
    this.#bind(pad, action, isOptional && others.length < had.length ? others : [name]);
  }

  /** Whatever had one of these names loses it; but the menu keeps its last, or there would be no way back. */
  #bind(pad: Pad | undefined, action: string, names: readonly string[]): void {
    const bindings = this.#table(pad), { settings, tell, confirm } = this.#context;
    const isTaken = (name: string): boolean => names.some((each) => isSame(each, name));
    const set = (id: string, value: readonly string[]): void =>
      settings.change(pad ? ["pads", `${pad.name}.${id}`] : ["keys", id], value, this.#scope);
    if (action !== "menu" && bindings.menu.length > 0 && bindings.menu.every(isTaken)) {
      return tell(t("{key} is all that opens the menu. Bind the menu to something else first.", { key: names[0] }));
    }
    for (const [other, theirs] of Object.entries(bindings)) {
      if (other === action || !theirs.some(isTaken)) continue;
      const left = theirs.filter((name) => !isTaken(name));
      const values = {
        key: theirs.filter(isTaken).join(", "),
        action: this.#fullName(other, pad),
        left: left.join(", "),
      };
      set(other, left);
      confirm(
        left.length > 0
          ? t("{key} was taken from {action}, which still has {left}.", values)
          : t("{key} was taken from {action}, which is now unbound.", values),
      );
    }
    if (String(bindings[action] ?? []) !== String(names)) set(action, names);
  }

  #fullName(action: string, pad: Pad | undefined): string {
    const id = pad && !this.#labels.has(action) ? `p${pad.seat + 1}.${action}` : action, name = this.nameOf(id);
    return parseAction(id).player ? t("Player {number}: {name}", { number: seatOf(id) + 1, name }) : name;
  }

  /** A pad's bindings, or without one the keyboard's. */
  #table(pad: Pad | undefined): Bindings {
    const { current } = this.#context.settings;
    return pad ? padBindings(current, pad) : current.keys;
  }

  /** A hotkey can be on every pad. All else belongs to one seat. */
  #padsFor(id: string): Pad[] {
    const pads = [...this.#context.devices.pads.values()].sort((a, b) => a.seat - b.seat);
    return Object.hasOwn(HOTKEYS, id) ? pads : pads.filter(({ seat }) => seat === seatOf(id));
  }
}

/** A pad works its own player's controls, so its actions have no player in their names. */
function onPad(id: string): string {
  return id.slice(parseAction(id).player.length);
}

/** From 0. The cabinet's own switches belong to the first seat. */
function seatOf(id: string): number {
  return Number(parseAction(id).player[1] ?? 1) - 1;
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
