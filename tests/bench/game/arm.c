/* The ARM7's external ROM: a world of its own, and calls from the 68000 by FIQ. */
#include "world.h"
#include "mailbox.h"

#define SHARED ((volatile u16 *)0x48000000)
#define LATCH (*(volatile u8 *)0x38000000)

extern u32 __bss_start[], _end[];
static volatile u32 calls;

__asm__(".pushsection .text.head, \"ax\"\n.arm\n.globl _start\n_start: b play\nb answer\n.popsection");

void answer(void) {
  u8 command = LATCH;
  u32 reply = command;
  for (int i = 0; i < 8; i++) reply = reply * 31 + divide(SHARED[REQUEST + i], i + 3);
  SHARED[REPLY] = reply;
  calls++;
  LATCH = command;
}

void play(void) {
  for (volatile u32 *cell = __bss_start; cell < _end; cell++) *cell = 0;
  SHARED[ARM_TICKS] = 0;
  SHARED[ARM_READY] = READY;
  start_world();
  for (;;) {
    while (WAITS && calls < (world.tick + 1) * CALLS) {}
    step_world(DECISIONS);
    if (world.tick % LOG_PERIOD == 0 && world.tick <= LOG_PERIOD * LOG_SIZE) {
      volatile u16 *entry = SHARED + ARM_LOG + (world.tick / LOG_PERIOD - 1) * 2;
      entry[0] = world.checksum >> 16;
      entry[1] = world.checksum;
    }
    SHARED[ARM_TICKS] = world.tick;
  }
}
