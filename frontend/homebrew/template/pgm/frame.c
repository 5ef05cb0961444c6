/* The frame's end, and the controls. */
#include "runtime.h"

volatile u32 frame_count;
u16 held[4], pressed[4];

static void read_controls(void) {
  u32 sticks = ~((u32)PLAYERS_3_4 << 16 | PLAYERS_1_2);
  u16 system = ~SYSTEM_INPUTS;
  for (u16 player = 0; player < 4; player++, sticks >>= 8, system >>= 1) {
    u16 now = (sticks & 0xff) | (system & BUTTON_D) | (system & 1 ? BUTTON_COIN : 0);
    pressed[player] = now & ~held[player];
    held[player] = now;
  }
}

void next_frame(void) {
  u32 frame = frame_count;
  end_sprite_list();
  send_sounds();
  pgm_end_debug_line();
  /* Interrupts are masked between the test and the STOP, or one could slip in and cost a whole frame. */
  for (;;) {
    __asm__ volatile("move.w #0x2700, %%sr" ::: "cc", "memory");
    if (frame_count != frame) break;
    __asm__ volatile("stop #0x2000" ::: "cc", "memory");
  }
  __asm__ volatile("move.w #0x2000, %%sr" ::: "cc", "memory");
  read_controls();
}
