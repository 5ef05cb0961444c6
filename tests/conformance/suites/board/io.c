/* Input ports, interrupts, the 68000's clock and the calendar. */
#include "probe.h"

/* Logs the ports each time they have settled, for two frames, on a new state with something held. */
void inputs(void) {
  for (u32 port = 0xc08000; port < 0xc08006; port += 2) note("%x with nothing held", port, WORD(port));
  note("DIP switches at %x, low byte", 0xc08006, WORD(0xc08006) & 0xff);
  note("DIP switches as a byte at %x", 0xc08007, BYTE(0xc08007));
  u32 last_players = ~0, logged_players = ~0;
  for (u16 last_extra = ~0, logged_extra = ~0, step = 0;;) {
    wait_frames(1);
    u32 players = LONG(0xc08000);
    u16 extra = WORD(0xc08004);
    if (players == last_players && extra == last_extra && (players != logged_players || extra != logged_extra)) {
      logged_players = players, logged_extra = extra;
      if (~players || extra != 0xffff) {
        note("long at $C08000 while holding %s", step, players);
        note("word at $C08004 while holding %s", step++, extra);
      }
    }
    last_players = players, last_extra = extra;
  }
}

static void spend_two_frames(void) {
  u16 turns = 0xffff;
  __asm__ volatile("1: dbra %0,1b" : "+d"(turns));
}

void irq_vblank(void) {
  wait_frames(2);
  note("system byte of SR in the IRQ6 handler", 0, irq6_status >> 8);
  u16 before = irq6_count;
  SET_MASK(5);
  __asm__ volatile("stop #0x2500" : : : "cc", "memory");
  note("IRQ6s taken by the end of one STOP", 0, (u16)(irq6_count - before));
  SET_MASK(6);
  before = irq6_count;
  spend_two_frames();
  note("IRQ6s taken at interrupt mask 6", 0, (u16)(irq6_count - before));
  SET_MASK(5);
  for (volatile u16 i = 0; i < 4; i++) {}
  note("IRQ6s taken on lowering the mask (the request waits)", 0, (u16)(irq6_count - before));
  volatile u32 *total = note_within("IRQ6s in the whole run (one a frame)", 0, FRAMES - 3, FRAMES + 1);
  for (;;) wait_frames(1), *total = irq6_count;
}

/* A board gives 264 / 62 IRQ4s a frame, and MAME 0.251 one. */
void irq_timer(void) {
  wait_frames(2);
  u16 before = irq4_count;
  wait_frames(31);
  note_within("IRQ4s in 31 frames", (u16)(irq4_count - before), 131, 133);
  note("system byte of SR in the IRQ4 handler", 0, irq4_status >> 8);
  SET_MASK(4);
  before = irq4_count;
  wait_frames(2);
  note("IRQ4s taken at interrupt mask 4", 0, (u16)(irq4_count - before));
  SET_MASK(3);
  for (volatile u16 i = 0; i < 4; i++) {}
  note_within("IRQ4s taken on lowering the mask (the request waits)", (u16)(irq4_count - before), 1, 2);
}

void clock_68000(void) {
  set_control(IRQ6);
  SET_MASK(5);
  wait_frames(2);
  u32 turns = 0;
  __asm__ volatile("1: addq.l #1,%0; cmp.w (%1),%2; bne.s 1b" /* 26 cycles */
                   : "+d"(turns) : "a"(&irq6_count), "d"((u16)(irq6_count + 16)) : "cc");
  note_within("68000 cycles in a frame (337920)", turns + (turns >> 1) + (turns >> 3), 336900, 338900);
}

static void calendar_address(u16 address) {
  for (u16 bit = 0; bit < 4; bit++) WORD(CALENDAR) = address >> bit & 1;
}

/* A register's value in decimal, or 255 if it is not BCD. */
static u32 calendar_read(u16 address) {
  u16 value = 0;
  calendar_address(address);
  for (u16 bit = 0; bit < 8; bit++) value |= (WORD(CALENDAR) & 1) << bit;
  return (value & 15) > 9 || value > 0x99 ? 255 : (value >> 4) * 10 + (value & 15);
}

void calendar(void) {
  calendar_address(15);
  note_within("V3021 register 2, seconds (255: not BCD)", calendar_read(2), 0, 59);
  note_within("V3021 register 3, minutes (255: not BCD)", calendar_read(3), 0, 59);
  note_within("V3021 register 4, hours (255: not BCD)", calendar_read(4), 0, 23);
  note_within("V3021 register 5, day (255: not BCD)", calendar_read(5), 1, 31);
  note_within("V3021 register 6, month (255: not BCD)", calendar_read(6), 1, 12);
  note_within("V3021 register 7, year (255: not BCD)", calendar_read(7), 0, 99);
  note_within("V3021 register 8, weekday (255: not BCD)", calendar_read(8), 1, 7);
}
