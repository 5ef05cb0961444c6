/* The sunset. Sky, clouds and mountains are sprites behind the background; islands and sea are row-scrolled. */
#include "game.h"

#define HORIZON 152
#define SEA_LINES (SCREEN_HEIGHT - HORIZON)
#define WATER RGB(4, 5, 14)

static const u8 strips[] = {1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 9, 10, 13};
static volatile u16 *water_pen;
static u16 swell[32];
static u32 distance;

void start_scenery(void) {
  draw_background(&background_sea, 0, 0);
  draw_background(&background_sea, 32, 0);
  for (water_pen = BACKGROUND_PALETTES[0]; *water_pen != WATER;) water_pen++;
  for (u16 i = 0; i < COUNT(swell); i++) {
    u16 light = (sine(i * 8) + 127) >> 5;
    swell[i] = RGB(2 + light, 3 + light, 11 + light + (light >> 1));
  }
  for (u16 pen = 0; pen < 32; pen++) SPRITE_PALETTES[FLASH_PALETTE][pen] = RGB(31, 30, 28);
}

void draw_scenery(void) {
  static const u8 cloud_rows[] = {92, 70, 104, 46, 24};
  u32 shift = ++distance * 8; /* In sixteenths of a pixel */
  volatile u16 *line = ROW_SCROLL + HORIZON - 48;
  for (u16 i = 0; i < 48; i++) *line++ = shift >> 4;
  for (u16 strip = 0; strip < COUNT(strips); strip++) {
    shift += distance * 2 + distance * strips[strip] / 2;
    for (u16 i = 0; i < strips[strip]; i++) *line++ = shift >> 4;
  }

  draw_sprite(&sprite_sky, 0, 0, 0, SPRITE_BEHIND);
  for (u16 i = 0; i < COUNT(cloud_rows); i++) {
    s16 x = 448 - (u16)((distance * (i + 2) >> 4) + i * 233 + 140) % 640;
    draw_sprite(&sprite_clouds, i % 3, x, cloud_rows[i], SPRITE_BEHIND);
  }
  s16 x = -(distance >> 2 & 511);
  draw_sprite(&sprite_ridge, 0, x, HORIZON - 48, SPRITE_BEHIND);
  draw_sprite(&sprite_ridge, 0, x + 512, HORIZON - 48, SPRITE_BEHIND);
  draw_sprite(&sprite_glitter, distance >> 3 & 3, 236, HORIZON, 0);
}

/*
 * The raster effect: the water's one pen gets a new colour on every line, so that a swell rolls in. A renderer that
 * draws whole frames sees only the last colour, and a flat sea.
 */
void shade_sea(void) {
  u32 frame = frame_count;
  u16 phase = distance * 6;
  for (u16 line = HORIZON; line < SCREEN_HEIGHT - 3; line++) {
    phase -= 64 - (line - HORIZON) * 3 / 4;
    /* An emulator with no line counter would wait for ever. */
    while ((u16)(CURRENT_LINE - line) >= SCREEN_HEIGHT - line && frame == frame_count) {}
    *water_pen = swell[phase >> 4 & 31];
  }
  *water_pen = WATER;
}
