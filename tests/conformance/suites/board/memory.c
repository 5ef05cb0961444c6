/* Work RAM, video RAM, palette RAM and the two program ROMs. */
#include "probe.h"

static void reads(u32 at) {
  LONG(at) = random32();
  note("word at %x after a long write", at, WORD(at));
  note("word at %x after a long write", at + 2, WORD(at + 2));
  note("byte at %x (even: the high half)", at, BYTE(at));
  note("byte at %x (odd: the low half)", at + 3, BYTE(at + 3));
}

static void widths(u32 at) {
  reads(at);
  BYTE(at + 1) = random32();
  note("long after a byte write to %x", at + 1, LONG(at));
  BYTE(at + 2) = random32();
  note("long after a byte write to %x", at + 2, LONG(at));
}

static void mirror(u32 at, u32 image) {
  WORD(at) = random32();
  note("read through the mirror at %x", image, WORD(image));
  WORD(image) = random32();
  note("original after a write through the mirror at %x", image, WORD(at));
}

static u32 somewhere(u32 base, u32 size) { return base + (random32() & (size - 4)); }

static void fill(u32 from, u32 to) {
  for (u16 value = random32(), step = random32() | 1; from < to; from += 2) WORD(from) = value += step;
}

static u32 checksum(u32 from, u32 to) {
  u32 sum = 0;
  for (; from < to; from += 2) sum = (sum << 1 | sum >> 31) + WORD(from);
  return sum;
}

void ram_main(void) {
  note("checksum of untouched battery RAM at %x", FREE_RAM, checksum(FREE_RAM, FREE_RAM + 0x1000));
  widths(somewhere(FREE_RAM, 0x8000));
  widths(somewhere(0x818000, 0x4000));
  for (u32 offset = 0x20000; offset < 0x100000; offset += 0x20000) {
    u32 at = somewhere(offset & 0x20000 ? FREE_RAM : 0x818000, 0x4000);
    mirror(at, at + offset);
  }
  WORD(FREE_RAM) = 0x1111, WORD(FREE_RAM + 0x10000) = 0x2222;
  note("%x after a write 64 KB higher (not a mirror)", FREE_RAM, WORD(FREE_RAM));
  mirror(FREE_RAM, FREE_RAM | 0xa5000000);
  WORD(4) = random32(), BYTE(7) = random32();
  note("BIOS ROM at %x after writes to it", 4, LONG(4));
}

void ram_video(void) {
  fill(0x900000, 0x901000), fill(0x904000, 0x906000), fill(0x907000, 0x908000), fill(0xa00000, 0xa01200);
  reads(somewhere(0x900000, 0x1000)); /* MAME 0.251 gets byte writes to the two maps wrong */
  reads(somewhere(0x904000, 0x2000));
  widths(somewhere(0x907000, 0x800));
  widths(somewhere(0xa00000, 0x1000));
  widths(0xa011fc);
  for (u32 offset = 0x1000; offset < 0x4000; offset += 0x1000) {
    u32 at = somewhere(0x900000, 0x1000);
    mirror(at, at + offset);
  }
  u32 text = somewhere(0x904000, 0x1000), rows = somewhere(0x907000, 0x800);
  mirror(text, text + 0x2000);
  mirror(text, text + 0x8000);
  mirror(rows, rows + 0xf8000);
  static const u32 scrolls[] = {0xb02000, 0xb03000, 0xb05000, 0xb06000};
  for (u16 i = 0; i < 4; i++) WORD(scrolls[i]) = random32() & 0xff;
  for (u16 i = 0; i < 4; i++) note("scroll register %x read back", scrolls[i], WORD(scrolls[i]));
  note("control register %x read back", 0xb0e000, WORD(0xb0e000));
}

/* cases.ts puts a header at the start of the P ROM, with an init routine that triples its argument. */
void cartridge_rom(void) {
  for (u32 at = 0x100200; at < 0x100208; at++) note("signature byte at %x", at, BYTE(at));
  note("checksum of the P ROM from %x", 0x101000, checksum(0x101000, 0x101400));
  note("checksum of the P ROM from %x", 0x2ff000, checksum(0x2ff000, 0x2ff400));
  WORD(0x101000) = ~WORD(0x101000);
  note("P ROM at %x after a write to it", 0x101000, WORD(0x101000));
  u32 init = LONG(0x10023a);
  note("init routine's address at %x", 0x10023a, init);
  note("result of calling the cartridge at %x", init, ((u32(*)(u32))init)(random32()));
}
