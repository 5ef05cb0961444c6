/* The 68000's program: logic, display lists, sound commands and, with an ARM7, protection calls. */
#include "world.h"

#define WORD(address) (*(volatile u16 *)(address))
#define WORDS(address) ((volatile u16 *)(address))
#define LONGS(address) ((volatile u32 *)(address))

/* What the benchmark checks, at 0x801000. */
typedef struct { u32 ticks, log[LOG_SIZE]; } Progress;
#define MAIN_PROGRESS ((volatile Progress *)0x801000)
#define ARM_PROGRESS (MAIN_PROGRESS + 1)

enum { VIDEO_CONTROL = 0xb0e000, SPRITE_DMA = 1, VBLANK_IRQ = 8 };
enum { UNZOOMED = 0x8000, FLIP_X = 0x2000, BEHIND = 0x80 };

/* 2^n sprite images of one size, back to back in the mask ROM. The tables are generated. */
typedef struct { u32 first; u16 stride, last, size; } Sheet;
extern const Sheet object_sheets[8], bullet_sheets[4];
extern const u16 sound_driver[], sound_driver_words;

static volatile u8 vblank_seen;

__attribute__((interrupt_handler)) void on_vblank(void) {
  WORD(VIDEO_CONTROL) = SPRITE_DMA;
  WORD(VIDEO_CONTROL) = SPRITE_DMA | VBLANK_IRQ;
  vblank_seen = 0x80;
}

__attribute__((noinline)) static void wait_for_vblank(void) {
  for (vblank_seen = 0; WAITS && !vblank_seen;) {}
}

static void start_sound(void) {
  WORD(0xc00008) = 0xa659;
  WORD(0xc0000a) = 0x45d3;
  for (u16 i = 0; i < sound_driver_words; i++) WORDS(0xc10000)[i] = sound_driver[i];
  WORD(0xc0000a) = 0x0a0a;
  WORD(0xc00008) = 0x5050;
}

static void draw_tile_column(u16 column) {
  for (u16 row = 0; row < 16; row++) {
    u16 pick = lore[(column * 16 + row) & 4095];
    LONGS(0x900000)[row * 64 + (column & 63)] = (u32)(FIRST_TILE + (pick & 4095)) << 16 | (pick >> 11 & 0x3e);
  }
}

/* Each palette has one hue, so that shapes show: bright sprites, a dark background, white text. */
static inline u16 colour(u16 pen, u16 grain) {
  u16 hue = pen < 0x400 ? lore[pen >> 5] & 0x739c : pen < 0x800 ? lore[pen >> 5] & 0x1084 : 0x739c;
  return hue | (lore[grain & 4095] & 0x0c63);
}

static void start_video(void) {
  for (u16 pen = 0; pen < 0x900; pen++) WORDS(0xa00000)[pen] = colour(pen, pen);
  for (u16 i = 0; i < 64 * 32; i++) LONGS(0x904000)[i] = 0;
  for (u16 column = 0; column < 16; column++) draw_tile_column(column);
  for (u16 scale = 0; scale < 16; scale++) {
    u16 pattern = 0;
    for (u16 bit = 0, error = 0; bit < 16; bit++) {
      error += 16 - scale;
      pattern = pattern << 1 | error >> 5;
      error &= 31;
    }
    WORDS(0xb01000)[scale * 2] = WORDS(0xb01000)[scale * 2 + 1] = pattern;
  }
  WORD(0xb04000) = 0x610;
  WORD(0xb05000) = WORD(0xb06000) = 0;
  WORD(VIDEO_CONTROL) = SPRITE_DMA | VBLANK_IRQ;
}

static inline u16 *put_sprite(u16 *entry, u16 x, u16 y, u16 look, const Sheet *sheet, u16 pose) {
  u32 address = sheet->first + (u32)(u16)(pose & sheet->last) * sheet->stride;
  *entry++ = x;
  *entry++ = y;
  *entry++ = look | address >> 16;
  *entry++ = address;
  *entry++ = sheet->size;
  return entry;
}

/* A `plain` picture has no zoom and one priority: emulators disagree on the rest. */
static void draw_sprites(int plain) {
  u16 *entry = (u16 *)0x800000, beat = world.tick, n = 0;
  for (const Object *o = world.objects; o < world.objects + OBJECTS; o++, n++) {
    u16 scale = UNZOOMED, look = (n & 31) << 8 | (o->dx < 0 ? FLIP_X : 0);
    if (!plain && (n & 7) == (n >> 3 & 7)) scale = (8 + ((n + (beat >> 2)) & 15)) << 11;
    if (!plain && (n & 15) == 5) look |= BEHIND;
    entry = put_sprite(entry, scale | (o->box.left & 0x7ff), scale | (o->box.top & 0x3ff), look,
                       &object_sheets[n & 7], o->pose + (o->timer >> 2));
  }
  for (const Bullet *b = world.bullets; b < world.bullets + BULLETS; b++, n++)
    entry = put_sprite(entry, UNZOOMED | (b->x >> 6 & 0x7ff), UNZOOMED | (b->y >> 6 & 0x3ff), (n & 31) << 8,
                       &bullet_sheets[n & 3], b->pose + (beat >> 1));
  if (OBJECTS + BULLETS < 256) entry[4] = 0;
}

static void draw_background(void) {
  u16 beat = world.tick;
  WORD(0xb03000) = beat * 2;
  WORD(0xb02000) = 128 + (sine[(u8)beat] >> 2);
  if (!(beat & 15)) draw_tile_column((beat >> 4) + 15);
  for (u16 line = 0; line < 224; line++) WORDS(0x907000)[line] = WAITS ? 8 + (sine[(u8)(line + beat)] >> 5) : 0;
  for (u16 pen = 0x400; pen < 0x420; pen++) WORDS(0xa00000)[pen] = colour(pen, beat + pen);
}

static void draw_text(void) {
  u16 beat = world.tick, row = beat & 3, value = world.score;
  volatile u32 *cell = LONGS(0x904000) + (row < 3 ? row : 27) * 64;
  for (u16 i = 0; i < 50; i++) *cell++ = (u32)(lore[(beat + i) & 4095] & 255) << 16 | (i >> 3) << 1;
  for (u16 digit = 0; digit < 5; digit++) {
    u16 rest = divide(value, 10);
    *cell++ = (u32)(1 + value - rest * 10) << 16;
    value = rest;
  }
}

#if WITH_ARM
#define SHARED WORDS(0xd00000)
#include "mailbox.h"

static void call_arm(u8 command) {
  for (u16 i = 0; i < 8; i++) SHARED[REQUEST + i] = world.objects[command & 63].word[i];
  WORD(0xd10000) = command;
  while ((u8)WORD(0xd10000) != command) {}
  mix(SHARED[REPLY]);
}

static void talk_to_arm(void) {
  static u16 copied;
  while (SHARED[ARM_READY] != READY) {}
  for (u16 call = 0; call < CALLS; call++) call_arm(0x80 | (world.tick * CALLS + call));
  u16 ticks = SHARED[ARM_TICKS];
  for (; copied < ticks / LOG_PERIOD && copied < LOG_SIZE; copied++)
    ARM_PROGRESS->log[copied] = (u32)SHARED[ARM_LOG + copied * 2] << 16 | SHARED[ARM_LOG + copied * 2 + 1];
  ARM_PROGRESS->ticks = ticks;
}
#endif

void play(void) {
  start_world();
  start_sound();
  start_video();
  __asm__ volatile("move.w #0x2500,%sr");
  for (;;) {
    step_world(DECISIONS);
#if WITH_ARM
    talk_to_arm();
#endif
    /* The last picture stays on screen, so that it can be compared. */
    if (world.tick <= LAST_DRAWN_TICK) {
      draw_sprites(world.tick == LAST_DRAWN_TICK);
      draw_background();
      draw_text();
    }
    if (!(world.tick & 7)) WORD(0xc00002) = 1 | world.checksum;
    if (world.tick % LOG_PERIOD == 0 && world.tick <= LOG_PERIOD * LOG_SIZE)
      MAIN_PROGRESS->log[world.tick / LOG_PERIOD - 1] = world.checksum;
    MAIN_PROGRESS->ticks = world.tick;
    wait_for_vblank();
  }
}
