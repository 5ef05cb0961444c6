/* Compiled code doing real work, with interrupts running, and the 68000's exceptions. */
#include "probe.h"

enum { COUNT = 600 };
static long numbers[COUNT];

static u32 crc32(const void *data, u16 size) {
  u32 crc = ~0;
  for (const u8 *at = data; size--;) {
    crc ^= *at++;
    for (u16 bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

static void quicksort(long *first, long *last) {
  if (first >= last) return;
  long pivot = first[(last - first) / 2], *left = first, *right = last;
  while (left <= right) {
    while (*left < pivot) left++;
    while (*right > pivot) right--;
    if (left > right) break;
    long swapped = *left;
    *left++ = *right, *right-- = swapped;
  }
  quicksort(first, right), quicksort(left, last);
}

static u32 long_division(u32 dividend, u32 divisor) {
  unsigned long long both = dividend;
  for (u16 bit = 0; bit < 32; bit++) {
    both += both;
    if (both >> 32 >= divisor) both -= ((unsigned long long)divisor << 32) - 1;
  }
  return both ^ both >> 32;
}

static u32 mix(u32 sum, u32 value) { return (sum << 5 | sum >> 27) + value; }

static u32 arithmetic(u16 operation) {
  u32 sum = 0;
  for (u16 i = 0; i < 200; i++) {
    u32 a = random32();
    u16 b = random32() | 1;
    switch (operation) {
      case 0: __asm__("mulu %1,%0" : "+d"(a) : "d"(b) : "cc"); break;
      case 1: __asm__("muls %1,%0" : "+d"(a) : "d"(b) : "cc"); break;
      case 2: __asm__("divu %1,%0" : "+d"(a) : "d"(b) : "cc"); break; /* half of these overflow */
      case 3: a = (long)a >> 2; __asm__("divs %1,%0" : "+d"(a) : "d"(b) : "cc"); break;
      case 4: a = long_division(a, b); break;
      default: a = ((long)a >> (b & 31)) ^ (a << (b >> 11)) ^ (signed char)a; break;
    }
    sum = mix(sum, a);
  }
  return sum;
}

/* Eight-digit decimal scores, as games keep them. */
static u32 decimal(void) {
  u32 score = 0;
  for (u16 i = 0; i < 200; i++) {
    u32 points = (random32() & 0x77777777) + (random32() & 0x22222222), *from = &points + 1, *to = &score + 1;
    if (i & 3) __asm__ volatile("and #0,%%ccr; .rept 4; abcd -(%0),-(%1); .endr" : "+a"(from), "+a"(to) : : "cc", "memory");
    else __asm__ volatile("and #0,%%ccr; .rept 4; sbcd -(%0),-(%1); .endr" : "+a"(from), "+a"(to) : : "cc", "memory");
  }
  return score;
}

/* MOVE.L #value,D0 and RTS in work RAM, run until hot, then patched through `alias`. */
static u32 patched_code(u32 alias) {
  u32 sum = 0;
  WORD(FREE_RAM) = 0x203c, WORD(FREE_RAM + 6) = 0x4e75;
  for (u16 version = 0; version < 4; version++) {
    LONG(alias + 2) = random32();
    for (u16 call = 0; call < 300; call++) sum = mix(sum, ((u32(*)(void))FREE_RAM)());
  }
  return sum;
}

void cpu_work(void) {
  for (u16 i = 0; i < COUNT; i++) numbers[i] = random32();
  note("CRC-32 of the xorshift numbers", 0, crc32(numbers, sizeof numbers));
  quicksort(numbers, numbers + COUNT - 1);
  note("CRC-32 after quicksort", 0, crc32(numbers, sizeof numbers));
  static const char *const names[] = {"checksum of MULU", "checksum of MULS", "checksum of DIVU", "checksum of DIVS",
                                      "checksum of 64-bit long division (ADDX, SUBX)", "checksum of shifts"};
  for (u16 i = 0; i < 6; i++) note(names[i], 0, arithmetic(i));
  note("decimal score (ABCD, SBCD)", 0, decimal());
  note("checksum from code in RAM patched at %x", FREE_RAM, patched_code(FREE_RAM));
  note("checksum from code in RAM patched through the mirror at %x", FREE_RAM + 0x60000, patched_code(FREE_RAM + 0x60000));
}

/* Runs `setup`, then `instruction`, and logs the exception it raises. */
#define TRY(name, setup, instruction) do { \
    u32 at; \
    caught_vector = caught_status = 0; \
    __asm__ volatile("lea 1f(%%pc),%0; move.l %0,caught_pc; move.l #2f,resume; " setup "; 1: " instruction "; 2: clr.l resume" \
                     : "=&a"(at) : : "d0", "d1", "a0", "cc", "memory"); \
    note(name ": vector", 0, caught_vector); \
    note(name ": stacked PC minus the instruction's address", 0, caught_pc - at); \
    note(name ": stacked system byte", 0, caught_status >> 8); \
  } while (0)

void cpu_exceptions(void) {
  SET_MASK(7);
  TRY("TRAP #0", "", "trap #0");
  TRY("TRAP #15", "", "trap #15");
  TRY("ILLEGAL", "", "illegal");
  TRY("line A", "", ".word 0xa123");
  TRY("line F", "", ".word 0xf123");
  TRY("DIVU by zero", "moveq #0,%%d1", "divu %%d1,%%d0");
  TRY("DIVS by zero", "", "divs #0,%%d0");
  TRY("CHK above the bound", "moveq #9,%%d0", "chk #8,%%d0");
  TRY("CHK below zero", "moveq #-1,%%d0", "chk #8,%%d0");
  TRY("CHK at the bound", "moveq #8,%%d0", "chk #8,%%d0");
  TRY("TRAPV with V set", "move #2,%%ccr", "trapv");
  TRY("TRAPV with V clear", "move #0,%%ccr", "trapv");
  TRY("MOVE to SR in user mode", "move #0x0700,%%sr", "move #0x2700,%%sr");
  TRY("trace", "move #0xa700,%%sr", "nop");
  TRY("TRAP #1 on the user stack", "lea 0x80c000,%%a0; move %%a0,%%usp; move #0x0700,%%sr; pea 0", "trap #1");
  u32 user_stack;
  __asm__ volatile("move %%usp,%0" : "=a"(user_stack));
  note("USP after one PEA in user mode", 0, user_stack);
}
