/* Says what has gone wrong and where, on a red screen and on Coindoor's terminal. */
#include <stdarg.h>

#include "assets.h"

#define MOST_CALLERS 5
#define RAM_START 0x800000
#define BIOS_FONT 8 /* A character's tile is its ASCII code plus this */

/* Vectors. GDB stops at TRAP #7, so a failed assertion ends in one. */
enum { BUS_ERROR = 2, ADDRESS_ERROR, ILLEGAL, ZERO_DIVIDE, CHK, TRAPV, TRAP_0 = 32, TRAP_7 = 39 };

/* `pack` appends these to the program, in order of address, and then the names. Each lasts up to the next. */
typedef struct {
  u32 address;
  u16 function, file; /* In words from the first name, which is empty */
  u16 line;
} Place;
typedef struct {
  u32 count;
  Place places[];
} Places;

extern const Places *const pgm_places;
extern const u16 stack_top[];

static AFTER_THE_GAME struct {
  const char *condition, *function, *file;
  u32 line, return_address;
} assertion;

static AFTER_THE_GAME char report[640];
static AFTER_THE_GAME u16 length;

static void add_character(char character) {
  if (length < sizeof report - 1) report[length++] = character;
}

static void add(const char *format, ...) {
  va_list values;
  va_start(values, format);
  pgm_format(add_character, format, values);
  va_end(values);
}

static const Place *place_of(u32 address) {
  if (!pgm_places) return 0;
  const Place *first = pgm_places->places;
  u32 low = 0, high = pgm_places->count - 1;
  if (address < first[low].address || address >= first[high].address) return 0;
  while (high - low > 1) {
    u32 middle = (low + high) >> 1;
    if (first[middle].address <= address) low = middle;
    else high = middle;
  }
  return first + low;
}

static void add_place(const char *words, const Place *place) {
  const char *names = (const char *)(pgm_places->places + pgm_places->count);
  add("\n  %s %s, %s:%u", words, names + 2 * place->function, names + 2 * place->file, place->line);
}

/* The 68000 stacks an address some way past the instruction, so look back for one whose first word fits. */
static u32 find_instruction(u32 stacked, u16 word, u16 mask) {
  for (u32 at = (stacked - 2) & ~1; at + 10 >= stacked && place_of(at); at -= 2) {
    if ((WORD_AT(at) & mask) == word) return at;
  }
  return stacked;
}

/* The JSR or BSR that would return to an address, or 0. */
static u32 call_before(u32 address) {
  if (address & 1 || !place_of(address - 2)) return 0;
  u16 one = WORD_AT(address - 2), two = WORD_AT(address - 4), three = WORD_AT(address - 6);
  if (three == 0x4eb9) return address - 6;
  if (two == 0x6100 || (two >= 0x4ea8 && two <= 0x4ebb && two != 0x4eb9)) return address - 4;
  return (one & 0xfff8) == 0x4e90 || one >> 8 == 0x61 ? address - 2 : 0;
}

/* There are no frame pointers, so this takes whatever on the stack looks like a return address. */
static void add_callers(const u16 *stack) {
  const u16 *call_of_main = (const u16 *)((u32)stack_top - 4);
  for (u16 found = 0; (u32)stack >= RAM_START && stack < call_of_main && found < MOST_CALLERS; stack++) {
    const Place *place = place_of(call_before(*(const u32 *)stack));
    if (!place) continue;
    add_place("called from", place);
    found++;
  }
}

static void describe_assertion(const u16 *stack) {
  add("Assertion failed at %06X: %s", call_before(assertion.return_address), assertion.condition);
  add("\n  in %s, %s:%u", assertion.function, assertion.file, assertion.line);
  add_callers(stack + 2);
}

static void describe(u32 vector, const u16 *frame) {
  static const char *const names[] = {
      [BUS_ERROR] = "Bus error", "Address error", "Illegal instruction", "Division by zero", "Failed CHK",
      "Overflow (TRAPV)", "Privilege violation", "Trace", "Illegal instruction (line A)", "Illegal instruction (line F)",
  };
  /* These two begin their frame with the kind of access, its address and the instruction's first word. */
  const u16 *access = vector == BUS_ERROR || vector == ADDRESS_ERROR ? frame : 0;
  if (access) frame += 4;
  u32 address = *(const u32 *)(frame + 1) & 0xffffff;
  const u16 *stack = frame + 3;
  if (vector == TRAP_7 && assertion.return_address && assertion.return_address == *(const u32 *)stack) {
    return describe_assertion(stack);
  }

  if (access) address = find_instruction(address, access[3], 0xffff);
  else if (vector == ZERO_DIVIDE) address = find_instruction(address, 0x80c0, 0xf0c0);
  else if (vector == CHK || vector == TRAPV || vector >= TRAP_0) address -= 2;

  if (vector >= TRAP_0) add("TRAP #%u", vector - TRAP_0);
  else add("%s", vector >= BUS_ERROR && vector < sizeof names / sizeof *names ? names[vector] : "Stray interrupt");
  add(" at %06X", address);
  if (access) {
    const char *verb = (access[0] & 3) == 2 ? "jumping to" : access[0] & 0x10 ? "reading" : "writing";
    add(", %s %06X", verb, *(const u32 *)(access + 1) & 0xffffff);
  }
  if (vector == TRAP_7) add(": a null pointer, a division by zero or __builtin_trap");
  if (place_of(address)) add_place("in", place_of(address));
  else if (pgm_places) add("\n  outside the program: a bad function pointer, or a spoilt stack");
  add_callers(stack);
}

static void show_character(u16 column, u16 row, char character) {
#ifdef SCREEN_ROTATION
  const char text[2] = {character, 0};
  print(&font_for_crashes, column, row, text);
#else
  TEXT_MAP[row][column] = (u32)(BIOS_FONT + ((u8)character < 127 ? character : '?')) << 16;
#endif
}

static void show_report(void) {
  start_video();
  VIDEO_CONTROL = CONTROL_USUAL | CONTROL_SPRITE_DMA;
  SPRITE_LIST->size = 0;
  BACKDROP = RGB(14, 0, 0);
#ifndef SCREEN_ROTATION
  for (u16 pen = 0; pen < 15; pen++) TEXT_PALETTES[0][pen] = pen == 1 ? RGB(31, 31, 31) : RGB(0, 0, 0);
#endif
  u16 column = 1, row = 2;
  for (const char *at = report; *at && row < SCREEN_HEIGHT / 8 - 1; at++) {
    u16 word = 1;
    while (*at == ' ' && at[word] > ' ') word++;
    if (*at == '\n') column = 1, row += 2;
    else if (column + word >= SCREEN_WIDTH / 8) column = *at == ' ' ? 4 : 5, row++;
    if (*at != '\n') show_character(column++, row, *at);
  }
}

/* start.s calls this with the exception's vector number and what the CPU stacked. */
void pgm_report_crash(u32 vector, const u16 *frame) {
  pgm_end_debug_line();
  length = 0;
  describe(vector, frame);
  report[length] = 0;
  __asm__ volatile("" ::: "memory"); /* The text must be in RAM before its address is written */
  DEBUG_CRASHED = report;
  start_sound();
  show_report();
}

void pgm_assertion_failed(const char *condition, const char *function, const char *file, u32 line) {
  assertion.condition = condition;
  assertion.function = function;
  assertion.file = file;
  assertion.line = line;
  assertion.return_address = (u32)__builtin_return_address(0);
  __asm__ volatile("trap #7" ::: "memory");
  __builtin_unreachable();
}
