/** Coindoor's icon: a cabinet's coin door, with two lit slots, their return flaps and a lock. */

const ROWS = [
  ".ffffffffffffff.",
  "ffddddddddddddff",
  "fdrrrrrddrrrrrdf",
  "fdryoyrddryoyrdf",
  "fdryoyrddryoyrdf",
  "fdryoyrddryoyrdf",
  "fdryoyrddryoyrdf",
  "fdrrrrrddrrrrrdf",
  "fddddddddddddddf",
  "fddddddssddddddf",
  "fddddddssddddddf",
  "fdfffffddfffffdf",
  "fdfooofddfooofdf",
  "fdfffffddfffffdf",
  "ffddddddddddddff",
  ".ffffffffffffff.",
];

/** Frame, door, red rim, yellow light, opening, steel. */
const COLORS: Readonly<Record<string, number>> = {
  f: 0xff8b93a7,
  d: 0xff262a38,
  r: 0xffe5342b,
  y: 0xffffc63a,
  o: 0xff0b0c12,
  s: 0xffe8ecf4,
};

/** The icon as `0xAARRGGBB` pixels, `size` across and down. It is sharp at multiples of 16. */
export function iconPixels(size: number): Uint32Array<ArrayBuffer> {
  const cell = (position: number): number => Math.floor(position * ROWS.length / size);
  return Uint32Array.from(
    { length: size * size },
    (_, i) => COLORS[ROWS[cell(Math.floor(i / size))][cell(i % size)]] ?? 0,
  );
}
