/** Soft washes of colour: tiny pictures that the frontend stretches. */
import { meanColor, mixed } from "../../drawing/color.ts";
import { RecentCache } from "../../drawing/recent_cache.ts";
import type { Picture } from "../../picture/picture.ts";
import { Color } from "./theme.ts";

const SIDE = 48;
const USUAL_GLOW = 0x4a38b0;
const TINTS = [0xc2413a, 0xc9742a, 0xd0457a, 0x2f9460, 0x1f8c9c, 0x2f66c8, 0x6248d0, 0xa83fa0];

export class Backdrops {
  readonly #washes = new RecentCache<Picture>(64);
  readonly #means = new WeakMap<Picture, number>();

  /** For a whole page: dark, with a glow from the top in the colour of a picture. */
  page(picture?: Picture): Picture {
    const glow = picture ? mixed(USUAL_GLOW, this.#meanOf(picture), 0.7) : USUAL_GLOW;
    return this.#wash(glow, 0.3, 0.25, -0.15);
  }

  /** For what a picture leaves free of its tile. */
  around(picture: Picture): Picture {
    return this.#wash(this.#meanOf(picture), 0.55, 0.5, 0.5);
  }

  /** For a tile without a picture. The same name always gets the same colour. */
  named(name: string): Picture {
    const hash = [...name].reduce((sum, character) => (sum * 31 + character.codePointAt(0)!) % 1009, 7);
    return this.#wash(TINTS[hash % TINTS.length], 0.9, 0.1, 0);
  }

  #meanOf(picture: Picture): number {
    if (!this.#means.has(picture)) this.#means.set(picture, meanColor(picture));
    return this.#means.get(picture)!;
  }

  #wash(glow: number, strength: number, centerX: number, centerY: number): Picture {
    return this.#washes.get(`${glow} ${strength} ${centerX}`, () => {
      const pixels = Uint32Array.from({ length: SIDE * SIDE }, (_, i) => {
        const distance = Math.hypot(i % SIDE / SIDE - centerX, Math.floor(i / SIDE) / SIDE - centerY);
        return mixed(Color.GROUND, glow, strength * Math.exp(-1.3 * distance ** 2));
      });
      return { pixels, width: SIDE, height: SIDE };
    });
  }
}
