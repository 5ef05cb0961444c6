/** Everything that moves. */
import { blend, Canvas, hash, polygon, type Ramp, tone } from "./canvas.ts";

const INK = 0x100820;
const WHITE = blend([0x485080, 0xa8b8d8, 0xffffff], 6);
const STEEL = blend([0x202038, 0x586080, 0xc0c8e0], 7);
const GLASS = blend([0x104870, 0x30c0e0, 0xe0ffff], 4);
const FIRE = blend([0xb01830, 0xff8020, 0xffe860, 0xffffff], 6);
const GOLD = blend([0x804010, 0xe8a020, 0xfff8a0], 6);
const GREEN = blend([0x104838, 0x30b070, 0xc0ffb0], 6);
export const RED = blend([0x701028, 0xe83040, 0xffa080], 5);
export const BLUE = blend([0x182878, 0x3080f0, 0xa0e8ff], 5);

/** Level, climbing and diving; each with a short flame and a long one. */
export function ship(trim: Ramp): Canvas {
  return Canvas.sheet(48, 24, 6, (frame, index) => {
    const bank = [0, 3, -3][index >> 1], flame = index & 1 ? 9 : 6;
    frame.plate(polygon(18, 11, 14, 4 + bank, 19, 4 + bank, 30, 11), trim)
      .plate(polygon(11, 11, 9, 2, 13, 2, 20, 11), WHITE)
      .ball(31, 9.5, 6, 3, GLASS)
      .plate(polygon(10, 9, 26, 9, 38, 10, 47, 13.5, 36, 15.5, 10, 15.5), WHITE)
      .plate(polygon(40, 11, 47, 13.5, 40, 15), trim)
      .plate(polygon(17, 13, 31, 13, 20, 20 + bank, 13, 20 + bank), trim)
      .plate(polygon(9, 10, 13, 10, 13, 15, 9, 15), STEEL)
      .outline(INK).glow(9 - flame / 2, 12.5, flame / 2 + 0.5, 2.2, FIRE);
  });
}

export function drone(): Canvas {
  return Canvas.sheet(32, 24, 4, (frame, index) => {
    for (let blade = 0; blade < 4; blade++) {
      const angle = (blade + index / 4) * Math.PI / 2;
      frame.ball(16 + 11 * Math.cos(angle), 12 + 8 * Math.sin(angle), 3.6, 2.8, GOLD);
    }
    frame.ball(16, 12, 9.5, 7.5, GREEN).ball(13, 12, 4.6, 4, [INK]).glow(13, 12, 3.6, 3, FIRE).outline(INK);
  });
}

export function dart(): Canvas {
  return Canvas.sheet(40, 18, 2, (frame, index) => {
    frame.plate(polygon(14, 8, 28, 1, 34, 1, 27, 9, 34, 17, 28, 17, 14, 10), GOLD)
      .plate(polygon(1, 9.5, 14, 5.5, 32, 6.5, 32, 12, 14, 12.5), STEEL)
      .ball(14, 7.5, 5, 2.2, RED).outline(INK).glow(35 + index, 9, 3 + index, 2.2, GLASS);
  });
}

export function saucer(): Canvas {
  return Canvas.sheet(48, 28, 4, (frame, index) => {
    frame.plate(polygon(17, 18, 31, 18, 28, 26, 20, 26), RED).ball(24, 10, 10, 8.5, GLASS).ball(24, 16, 22.5, 6, STEEL);
    for (let x = 5 + index * 2; x < 44; x += 8) frame.glow(x, 16.5, 2.2, 1.6, FIRE);
    frame.outline(INK);
  });
}

export function boss(): Canvas {
  return Canvas.sheet(160, 104, 2, (frame, index) => {
    for (const side of [-1, 1]) {
      const mirrored = (...corners: number[]): number[] => corners.map((n, i) => i & 1 ? 52 + side * n : n);
      frame.plate(polygon(...mirrored(84, 16, 122, 50, 150, 50, 132, 14)), RED)
        .plate(polygon(...mirrored(22, 33, 70, 33, 70, 38, 22, 38)), GOLD)
        .ball(86, 52 + side * 35, 34, 8, STEEL).glow(62, 52 + side * 35, 4, 3, GLASS)
        .plate(polygon(...mirrored(118, 6, 148, 4, 148, 22, 118, 18)), STEEL)
        .glow(152, 52 + side * 13, 5 + 2 * index, 6, GLASS);
    }
    frame.ball(86, 52, 54, 28, STEEL);
    for (const x of [88, 102, 116]) {
      frame.plate(polygon(x, 30, x + 8, 32, x + 13, 52, x + 8, 72, x, 74, x + 5, 52), x === 102 ? GOLD : RED);
    }
    frame.plate(polygon(2, 45, 28, 27, 72, 24, 58, 36, 30, 40), RED)
      .plate(polygon(2, 59, 28, 77, 72, 80, 58, 68, 30, 64), RED)
      .ball(56, 52, 21, 16, GOLD).ball(55, 52, 17, 12.5, [INK]).glow(54, 52, 13 + index, 10 + index, FIRE).outline(INK);
  });
}

export function shot(): Canvas {
  return new Canvas(24, 6).glow(12, 3, 12, 2.6, GLASS);
}

export function bullet(): Canvas {
  const ramp = [0xe01890, 0xff80e0, 0xffffff];
  return Canvas.sheet(12, 10, 2, (frame, index) => frame.glow(6, 5, 4.2 + index * 0.6, 3.7, ramp).outline(INK));
}

export function blast(): Canvas {
  const ramp = [0x382040, 0x683050, ...FIRE];
  return Canvas.sheet(48, 40, 8, (frame, age) =>
    frame.paint((x, y) => {
      let heat = 0;
      for (let puff = 0; puff < 9; puff++) {
        const [angle, reach] = [puff * 0.7 + hash(puff), (2 + age * 1.6) * (0.4 + 0.7 * hash(puff, 1))];
        const distance = Math.hypot((x - 24) / 1.25 - Math.cos(angle) * reach, y - 20 - Math.sin(angle) * reach);
        heat = Math.max(heat, 1 - distance / [5, 8, 10, 10, 9, 7, 5, 3][age]);
      }
      if (heat > 0) return tone(ramp, 0.62 + heat * 0.8 - age * 0.13, x, y);
    }));
}

/** A coin that spins. */
export function coin(): Canvas {
  return Canvas.sheet(20, 16, 4, (frame, index) => {
    const width = [9, 6.5, 2.2, 6.5][index];
    frame.ball(10, 8, width, 7, GOLD).ball(10, 8, width * 0.66, 4.6, GOLD.toReversed().slice(1, 5)).outline(INK);
  });
}
