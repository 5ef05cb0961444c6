/** Writes the bulk of a game in C: hundreds of distinct functions that read like its objects' behaviours. */
import { Random } from "./random.ts";

export const BEHAVIOURS_PER_FILE = 64;
/** Subroutines in each file, which its behaviours call. */
const HELPERS = 24;

// In a template, $w is a word of the object, $t one of its target, $b a byte, $l a long, $g a global and $s a block.
const PLAIN = {
  simple: [
    "$w += $t >> $shift;",
    "$w = $w - $w + $small;",
    "$w ^= $t & $mask;",
    "$b += $small;",
    "$b = $w >> $shift;",
    "$w = $number;",
    "$b = $small;",
    "$w = -$w;",
    "$l += (s32)$w << $shift;",
    "$l = ($l >> $shift) + $l;",
    "o->flags |= $bit;",
    "o->flags &= ~$bit;",
    "o->flags ^= $bit;",
    "$g++;",
    "$g += $b;",
    "world.score += $small;",
    "$w = lore[($w + $number) & 4095];",
    "$w += lore[$b + $small];",
    "$w = sine[$b] * $w >> 8;",
    "o->dx = sine[(u8)($b + 64)] * (s16)($small + 200) >> 8;",
    "o->dy = sine[$b] >> 1;",
    "o->trail[$b & 7] = o->x >> 16;",
    "if ($w > $number) $w = $number;",
    "if ($w < 0) $w = 0;",
    "if ($b) $b--;",
  ],
  costly: [
    "$w = random16() & $mask;",
    "$w = divide($w, $b | 1);",
    "aim(o, 200 + $small);",
    "for (int i = 7; i > 0; i--) o->trail[i] = o->trail[i - 1] + $small;",
    "for (int i = 0; i <= ($b & 3); i++) $w += o->trail[i] ^ t->trail[i];",
    "for (Object *n = world.objects + ($b & 31), *end = n + 4; n < end; n++) if (n->flags & $bit) $w += n->dx;",
  ],
  branching: [
    "if (o->flags & $bit) $s",
    "if (t->flags & $bit) $s else $s",
    "if ($w > $t) $s else $s",
    "if (o->timer > $small) $s",
    "if (!(world.tick & 3)) $s",
    "if ($b < $small) $s else $s",
    "if (touches(&o->box, &t->box)) $s",
    "if (o->x < t->x) $s else $s",
    "if ($l < 0) $s",
    "switch ($b & 7) { case 0: $s break; case 1: $s break; case 2: $s case 3: $s break; case 4: $s break; case 6: $s }",
  ],
  calls: ["helper$helper(o, t);"],
};

/** Adds more of the language: bit fields, copies of structs, 32-bit division, 64-bit sums, calls through pointers. */
const RICH = {
  simple: [
    ...PLAIN.simple,
    "o->stats.rank = $b;",
    "o->stats.combo += t->stats.armour;",
    "o->stats.armour ^= $w;",
    "o->stats.experience += (u16)$w;",
    "o->stats.items[$b & 3] -= $t;",
    "$l = ((s64)$l + $l + $number) >> 1;",
    "$l = (u32)$l >> ($b & 15);",
    "$w = $w < $t ? $w : $t;",
  ],
  costly: [
    ...PLAIN.costly,
    "$l = $l / ($b + 3);",
    "$w = $w % ($small + 2);",
    "$w = (u32)$l % ((u16)$t | 1);",
    "$l = $l * $l + $number;",
    "o->stats = t->stats;",
    "{ Box near = t->box; near.left -= $small; near.bottom += $b; if (touches(&near, &o->box)) $w++; }",
    "run_script(o, 1 + ($b & 3));",
    "sort_trail(o);",
    "$w = threat(t, $b & 3);",
  ],
  branching: [
    ...PLAIN.branching,
    "if (o->stats.rank > t->stats.rank && o->stats.health > 0) $s",
    `switch (o->timer >> 2) { ${Array.from({ length: 10 }, (_, n) => `case ${n}: $s break;`).join(" ")} }`,
  ],
  calls: [...PLAIN.calls, "methods[($b + $small) & 15](o, t);", "methods[t->stats.rank](t, o);"],
};

export const STYLES = { plain: PLAIN, rich: RICH };

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

export function cArray(declaration, values) {
  return `${declaration} = {${values.join(", ")}};\n`;
}

/** The file that holds BEHAVIOURS_PER_FILE behaviours from number `first` on. */
export function behaviourSource(seed, style, first) {
  const random = new Random(`${seed}:${first}`);
  const blanks = {
    w: () => `o->word[${random.below(10)}]`,
    t: () => `t->word[${random.below(10)}]`,
    b: () => `o->byte[${random.below(8)}]`,
    l: () => `o->total[${random.below(2)}]`,
    g: () => `world.counter[${random.below(32)}]`,
    shift: () => random.between(1, 5),
    small: () => random.between(1, 60),
    number: () => random.below(4000),
    mask: () => (8 << random.below(8)) - 1,
    bit: () => 1 << random.below(16),
    helper: () => random.below(HELPERS),
  };

  function templates(depth, mayCall) {
    const roll = random.fraction();
    if (mayCall && roll < 0.06) return style.calls;
    if (roll > 0.93) return style.costly;
    return roll > 0.93 - [0, 0.1, 0.45][depth] ? style.branching : style.simple;
  }

  function block(length, depth, mayCall) {
    const fill = (_, name) => name === "s" ? block(random.between(1, 2), depth - 1, mayCall) : blanks[name]();
    return `{ ${times(length, () => random.pick(templates(depth, mayCall)).replace(/\$(\w+)/g, fill)).join(" ")} }`;
  }

  return [
    '#include "world.h"',
    ...times(HELPERS, (n) => `__attribute__((noinline)) static void helper${n}(Object *o, Object *t) ${block(4, 1)}`),
    cArray("static void (*const methods[])(Object *, Object *)", times(16, (n) => `helper${n}`)),
    ...times(
      BEHAVIOURS_PER_FILE,
      (n) =>
        `void behaviour${first + n}(Object *o) { Object *t = o->target; ${block(random.between(5, 13), 2, true)} }`,
    ),
    "",
  ].join("\n");
}

/** The constant data that world.h declares. */
export function tableSource(seed, behaviours) {
  const random = new Random(seed);
  return [
    '#include "world.h"\n',
    ...times(behaviours, (n) => `void behaviour${n}(Object *);\n`),
    cArray("void (*const behaviours[])(Object *)", times(behaviours, (n) => `behaviour${n}`)),
    cArray("const s16 sine[]", times(256, (n) => Math.round(256 * Math.sin(n * Math.PI / 128)))),
    cArray("const s16 lore[]", times(4096, () => random.between(-32768, 32767))),
  ].join("");
}
