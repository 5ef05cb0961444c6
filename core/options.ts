import { UsageError } from "./errors.ts";

/** One value that an option can have. */
export interface OptionChoice {
  /** What programs, flags and settings files call it: lower case, with no spaces. */
  readonly value: string;
  /** What a menu calls it. */
  readonly label: string;
}

/** A setting of the core or of the machine. Options belong to the user: they are not part of a save state. */
export interface OptionDefinition {
  /** What programs, flags and settings files call it: `cpu`, `region`, `dip.free_play`. */
  readonly key: string;
  /** What a menu calls it. */
  readonly label: string;
  /** Where a menu puts it. */
  readonly group: "backend" | "board" | "dip";
  /** The values that it can have. */
  readonly choices: readonly OptionChoice[];
  /** The value that it has unless it is set. */
  readonly default: string;
  /** True if the game notices a change only at the next reset. */
  readonly needsReset?: boolean;
}

/** An option and its present value. */
export interface Option extends OptionDefinition {
  /** The present value. */
  readonly value: string;
  /** The present value's place among the choices. */
  readonly index: number;
}

interface Entry {
  readonly option: OptionDefinition & { value: string; index: number };
  readonly changed: (() => void) | undefined;
}

/** The options of one loaded game. */
export class Options {
  readonly #entries = new Map<string, Entry>();
  readonly #required: ReadonlyMap<string, string>;
  readonly #preferred: ReadonlyMap<string, string>;

  /** An option starts with its `required` value, which must fit; failing that with its `preferred` one, if it fits. */
  constructor(required: Readonly<Record<string, string>> = {}, preferred: Readonly<Record<string, string>> = {}) {
    this.#required = new Map(Object.entries(required));
    this.#preferred = new Map(Object.entries(preferred));
  }

  /** Adds an option. The result is live: it always has the present value. `changed` is called after each change. */
  declare(definition: OptionDefinition, changed?: () => void): Option {
    const preferred = this.#preferred.get(definition.key) ?? definition.default;
    const fallback = choiceIndex(definition, preferred) < 0 ? definition.default : preferred;
    const option = { ...definition, ...chosen(definition, this.#required.get(definition.key) ?? fallback) };
    this.#entries.set(option.key, { option, changed });
    return option;
  }

  /** Refuses the required values that no option was declared for. */
  checkAllTaken(): void {
    for (const key of this.#required.keys()) this.#find(key);
  }

  /** A copy of every option as it is now. */
  list(): Option[] {
    return [...this.#entries.values()].map(({ option }) => ({ ...option }));
  }

  /** Changes an option. */
  set(key: string, value: string): void {
    const { option, changed } = this.#find(key);
    const before = option.index;
    Object.assign(option, chosen(option, value));
    if (option.index !== before) changed?.();
  }

  #find(key: string): Entry {
    const entry = this.#entries.get(key);
    if (entry) return entry;
    throw new UsageError(`This game has no option "${key}". It has: ${[...this.#entries.keys()].join(", ")}.`);
  }
}

function choiceIndex({ choices }: OptionDefinition, value: string): number {
  return choices.findIndex((choice) => choice.value.toLowerCase() === String(value).toLowerCase());
}

function chosen(definition: OptionDefinition, value: string): { value: string; index: number } {
  const { key, choices } = definition;
  const index = choiceIndex(definition, value);
  if (index >= 0) return { value: choices[index].value, index };
  throw new UsageError(`"${value}" is not a value of ${key}. Use one of: ${choices.map((c) => c.value).join(", ")}.`);
}

/** A choice whose value is made from its label: "Hong Kong" is `hong_kong`. */
export function choice(label: string): OptionChoice {
  return { value: label.toLowerCase().match(/[a-z0-9]+/g)!.join("_"), label };
}

/** A field of a bank of DIP switches. */
export interface DipSwitch {
  readonly label: string;
  readonly mask: number;
  /** The label of each setting and the bits that the CPU then reads. */
  readonly settings: Readonly<Record<string, number>>;
  /** The label of the setting that it leaves the factory with. */
  readonly default: string;
}

/** Declares an option `dip.NAME` for each switch. The result reads the bank; bits of no switch are 1. */
export function declareDipSwitches(options: Options, switches: readonly DipSwitch[]): () => number {
  const fields = switches.map(({ label, mask, settings, default: factory }) => ({
    mask,
    bits: Object.values(settings),
    option: options.declare({
      key: `dip.${choice(label).value}`,
      label,
      group: "dip",
      choices: Object.keys(settings).map(choice),
      default: choice(factory).value,
    }),
  }));
  return (): number => {
    let bank = 0xff;
    for (let i = 0; i < fields.length; i++) bank = bank & ~fields[i].mask | fields[i].bits[fields[i].option.index];
    return bank;
  };
}
