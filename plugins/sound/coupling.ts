/** A capacitor's charge is a sample's level with this many bits of fraction. */
const CHARGE_BITS = 12;

/** An amplifier's input behind a coupling capacitor, which lets no steady level through. */
export interface Coupling {
  /** The capacitor's time constant is 2 to this power, in samples. */
  readonly slowness: number;
  /** What comes out is halved so many times. */
  readonly halvings: number;
}

/** Passes `count` samples through a coupling in place, starting from `charge`. Gives the charge after them. */
export function couple(samples: Int16Array, count: number, charge: number, { slowness, halvings }: Coupling): number {
  for (let i = 0; i < count; i++) {
    charge += (samples[i] << CHARGE_BITS) - charge >> slowness;
    samples[i] = samples[i] - (charge >> CHARGE_BITS) >> halvings;
  }
  return charge;
}
