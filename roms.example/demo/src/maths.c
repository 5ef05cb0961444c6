#include "game.h"

/* Each half of the wave is a parabola, which is near enough. */
s16 sine(u16 angle) {
  s16 at = angle & 127, height = (s16)(at * (127 - at)) >> 5;
  return angle & 128 ? -height : height;
}

u16 random_below(u16 limit) {
  static u16 seed = 1;
  seed ^= seed << 7;
  seed ^= seed >> 9;
  seed ^= seed << 8;
  return (u32)seed * limit >> 16;
}
