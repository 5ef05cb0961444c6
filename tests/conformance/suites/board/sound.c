/* The Z80 interface: upload, reset, latches, NMI and clock. The other side is sound.asm. */
#include "probe.h"

enum { STARTS_NMIS = 0xe000, SUM = 0xe002, TICKS = 0xe004, STAMP = 0xe006, SEEN = 0xe008 };

enum { PROGRAM_WORDS = 0x80 };
extern const u16 appended[];

static u16 peek(u16 address) {
  z80_take_bus();
  u16 value = WORD(Z80_RAM + address);
  z80_give_bus();
  return value;
}

static u16 peek_little_endian(u16 address) {
  u16 value = peek(address);
  return value << 8 | value >> 8;
}

static void clear_variables(void) {
  for (u32 at = 0xe000; at < 0xe100; at += 2) WORD(Z80_RAM + at) = 0;
}

static void upload_and_run(u32 filled_bytes) {
  z80_take_bus();
  u16 value = random32(), step = random32() | 1;
  for (u32 at = 0; at < filled_bytes; at += 2) WORD(Z80_RAM + at) = value += step;
  for (u16 i = 0; i < PROGRAM_WORDS; i++) WORD(Z80_RAM + 2 * i) = appended[i];
  clear_variables();
  z80_give_bus();
  z80_run();
  wait_frames(2);
}

void z80_upload(void) {
  upload_and_run(0x10000);
  note("starts of the Z80 after $5050 to $C00008", 0, peek(STARTS_NMIS) >> 8);
  note("the Z80's sum of the uploaded bytes", 0, peek_little_endian(SUM));
  note("word at Z80 address %x, copied there from an odd address", 0x2002, peek(0x2002));
  z80_hold();
  wait_frames(2);
  u16 ticks = peek(TICKS);
  wait_frames(2);
  note("turns of the Z80's loop after $A659 to $C00008", 0, (u16)(peek(TICKS) - ticks));
  z80_take_bus();
  WORD(Z80_RAM + 4) = 0x2100 | (random32() & 0x7f) | 0x80;
  z80_give_bus();
  z80_run();
  wait_frames(2);
  note("starts of the Z80 after a second $5050 (it restarts at 0)", 0, peek(STARTS_NMIS) >> 8);
  note("the Z80's sum after its code was patched", 0, peek_little_endian(SUM));
  z80_hold();
  wait_frames(2);
  z80_take_bus();
  clear_variables();
}

static void send(void) {
  WORD(LATCH2) = random32() & 0xff;
  WORD(LATCH3) = random32() & 0xff;
  WORD(LATCH1) = random32() & 0xff;
  wait_frames(1);
}

void z80_latches(void) {
  upload_and_run(0);
  for (u16 round = 1; round <= 4; round++) {
    send();
    note("Z80 NMIs after %x writes to latch 1", round, peek(STARTS_NMIS) & 0xff);
    note("latch 1 ($C00002) as read at Z80 port $8200", 0, peek(SEEN) >> 8);
    note("latch 2 ($C00004) as read at Z80 port $8400", 0, peek(SEEN) & 0xff);
    note("latch 3 ($C0000C) as read at Z80 port $81A5", 0, peek(SEEN + 2) >> 8);
    note("the Z80's reply in latch 2, read at $C00004", 0, WORD(LATCH2) & 0xff);
  }
}

void z80_latches_both_ways(void) {
  upload_and_run(0);
  send();
  note("latch 1 at $C00002 after the Z80 wrote port $8200", 0, WORD(LATCH1) & 0xff);
  note("latch 3 at $C0000C after the Z80 wrote port $8100", 0, WORD(LATCH3) & 0xff);
  BYTE(LATCH2 + 1) = random32(), BYTE(LATCH3 + 1) = random32();
  note("latch 2 written and read as a byte at $C00005", 0, BYTE(LATCH2 + 1));
  note("latch 3 written and read as a byte at $C0000D", 0, BYTE(LATCH3 + 1));
  BYTE(LATCH1 + 1) = random32();
  wait_frames(1);
  note("Z80 NMIs after a word to $C00002 and a byte to $C00003", 0, peek(STARTS_NMIS) & 0xff);
  note("latch 1 written as a byte, at Z80 port $8200", 0, peek(SEEN) >> 8);
}

void z80_clock(void) {
  upload_and_run(0);
  WORD(LATCH1) = 0;
  wait_frames(1);
  u16 start = peek_little_endian(STAMP);
  wait_frames(15);
  WORD(LATCH1) = 0;
  wait_frames(1);
  u16 turns = peek_little_endian(STAMP) - start;
  note_within("Z80 T-states in a frame (143062)", (u32)turns * 99 >> 4, 142000, 144100);
}
