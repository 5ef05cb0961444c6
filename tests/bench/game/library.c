/* What the generated behaviours call. */
#include "world.h"

u16 random16(void) {
  u32 r = world.random;
  r ^= r << 7;
  r ^= r >> 1;
  r ^= r << 9;
  return (world.random = r) >> 8;
}

u16 divide(u16 dividend, u16 divisor) {
#ifdef __arm__
  u32 rest = dividend, quotient = 0;
  for (int bit = 15; bit >= 0; bit--)
    if (rest >> bit >= divisor) rest -= divisor << bit, quotient |= 1 << bit;
  return quotient;
#else
  u32 both = dividend;
  __asm__("divu.w %1,%0" : "+d"(both) : "d"(divisor) : "cc");
  return both;
#endif
}

int touches(const Box *a, const Box *b) {
  return a->left < b->right && b->left < a->right && a->top < b->bottom && b->top < a->bottom;
}

void aim(Object *o, s16 speed) {
  s16 across = (o->target->x - o->x) >> 16, down = (o->target->y - o->y) >> 16;
  u8 angle = (across < 0 ? 128 : 0) + (down >> 2) + o->byte[0];
  o->dx = sine[(u8)(angle + 64)] * speed >> 8;
  o->dy = sine[angle] * speed >> 9;
}

/* An interpreter, whose byte code is the noise in `lore`. */
void run_script(Object *o, u16 steps) {
  while (steps--) {
    u16 code = lore[o->script++ & 4095];
    s16 operand = code >> 7, *cell = &o->word[code >> 4 & 7];
    switch (code & 15) {
      case 0: *cell = operand; break;
      case 1: *cell += operand; break;
      case 2: *cell -= o->target->word[operand & 7]; break;
      case 3: *cell ^= o->flags; break;
      case 4: *cell = *cell * operand >> 6; break;
      case 5: if (*cell < 0) o->script += operand; break;
      case 6: if (*cell & 1) o->script -= operand; break;
      case 7: o->pose += operand; break;
      case 8: o->stats.combo++; break;
      case 9: o->stats.health -= *cell >> 4; break;
      case 10: o->flags ^= 1 << (operand & 15); break;
      case 11: world.counter[operand & 31] += *cell; break;
      case 12: o->trail[operand & 7] = *cell; break;
      case 13: return;
    }
  }
}

void sort_trail(Object *o) {
  for (s16 *next = o->trail + 1; next < o->trail + 6; next++) {
    s16 value = *next, *gap = next;
    for (; gap > o->trail && gap[-1] > value; gap--) *gap = gap[-1];
    *gap = value;
  }
}

s16 threat(const Object *o, u16 depth) {
  if (!depth) return o->stats.rank;
  s16 behind = threat(o->target, depth - 1);
  return behind > o->stats.health ? behind >> 1 : behind + o->stats.armour;
}
