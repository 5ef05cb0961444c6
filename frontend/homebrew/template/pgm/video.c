/* Tile layers and sprites. */
#include "assets.h"

#define TEXT_ROWS 32
#define BACKGROUND_ROWS 16
#define COLUMNS 64

static volatile SpriteEntry *next_sprite = SPRITE_LIST;

static void load_colors(volatile u16 *to, const u16 *colors, u16 count) {
  while (count--) *to++ = *colors++;
}

static void fill(volatile u32 *to, u32 cell, u16 count) {
  while (count--) *to++ = cell;
}

/* Takes nothing for granted, as the state that the real BIOS leaves is not published. */
void start_video(void) {
  VIDEO_CONTROL = CONTROL_USUAL;
  end_sprite_list();
  clear_text();
  clear_background();
  for (u16 line = 0; line < RASTER_HEIGHT; line++) ROW_SCROLL[line] = 0;
  BACKGROUND_X = 0;
  BACKGROUND_Y = 0;
  TEXT_X = 0;
  TEXT_Y = 0;
  BACKGROUND_SCALE = BACKGROUND_FULL_SIZE;
  load_colors(SPRITE_PALETTES[0], colors_of_sprites, SPRITE_PALETTES_USED * 32);
  load_colors(BACKGROUND_PALETTES[0], colors_of_backgrounds, BACKGROUND_PALETTES_USED * 32);
  load_colors(TEXT_PALETTES[0], colors_of_text, TEXT_PALETTES_USED * 16);
  BACKDROP = RGB(0, 0, 0);
  VIDEO_CONTROL = CONTROL_USUAL | CONTROL_SPRITE_DMA | CONTROL_VBLANK_IRQ;
}

void clear_text(void) {
  fill(TEXT_MAP[0], BLANK_TEXT_CELL, TEXT_ROWS * COLUMNS);
}

void clear_background(void) {
  fill(BACKGROUND_MAP[0], BLANK_BACKGROUND_CELL, BACKGROUND_ROWS * COLUMNS);
}

/* The cell that the player sees at a column and row, in a layer of so many rows of tiles of that size. */
static inline __attribute__((always_inline)) volatile u32 *cell_at(volatile u32 (*layer)[COLUMNS], u16 rows, u16 size,
                                                                   u16 column, u16 row) {
#if SCREEN_ROTATION == 270
  return &layer[column & (rows - 1)][(RASTER_WIDTH / size - 1 - row) & (COLUMNS - 1)];
#elif SCREEN_ROTATION == 90
  return &layer[(RASTER_HEIGHT / size - 1 - column) & (rows - 1)][row & (COLUMNS - 1)];
#else
  return &layer[row & (rows - 1)][column & (COLUMNS - 1)];
#endif
}

#define TEXT_CELL(column, row) (*cell_at(TEXT_MAP, TEXT_ROWS, 8, column, row))
#define BACKGROUND_CELL(column, row) (*cell_at(BACKGROUND_MAP, BACKGROUND_ROWS, 32, column, row))

void draw_text_map(const Map *map, u16 column, u16 row) {
  const u32 *cell = map->cells;
  for (u16 y = 0; y < map->rows; y++) {
    for (u16 x = 0; x < map->columns; x++) TEXT_CELL(column + x, row + y) = *cell++;
  }
}

void draw_background(const Map *map, u16 column, u16 row) {
  const u32 *cell = map->cells;
  for (u16 y = 0; y < map->rows; y++) {
    for (u16 x = 0; x < map->columns; x++) BACKGROUND_CELL(column + x, row + y) = *cell++;
  }
}

void print(const Map *font, u16 column, u16 row, const char *text) {
  u16 glyphs = font->columns * font->rows;
  for (; *text; text++) {
    u16 glyph = (u8)*text - ' ';
    TEXT_CELL(column++, row) = glyph < glyphs ? font->cells[glyph] : BLANK_TEXT_CELL;
  }
}

void print_number(const Map *font, u16 column, u16 row, u32 number, u16 digits) {
  for (; digits; number /= 10) TEXT_CELL(column + --digits, row) = font->cells['0' - ' ' + number % 10];
}

#ifdef SCREEN_ROTATION
void scroll_background(s16 x, s16 y) {
  BACKGROUND_X = SCREEN_ROTATION == 270 ? -y : y;
  BACKGROUND_Y = SCREEN_ROTATION == 270 ? x : -x;
}
#endif

static inline __attribute__((always_inline)) void list_sprite(const Sprite *sprite, u16 frame, s16 x, s16 y, u16 flags,
                                                              u16 scale, s16 width, s16 height) {
  /* The chip's positions have few bits, so a sprite far off the screen would come back on the other side. */
  if (x >= SCREEN_WIDTH || y >= SCREEN_HEIGHT || x + width <= 0 || y + height <= 0) return;
  if (frame >= sprite->frames || next_sprite == SPRITE_LIST + SPRITE_LIST_LENGTH - 1) return;
#ifdef SCREEN_ROTATION
  u16 across = sprite->height, down = sprite->width;
  s16 upright_x = x;
  x = SCREEN_ROTATION == 270 ? RASTER_WIDTH - y - height : y;
  y = SCREEN_ROTATION == 270 ? upright_x : RASTER_HEIGHT - upright_x - width;
  if (!(flags & SPRITE_FLIP_X) != !(flags & SPRITE_FLIP_Y)) flags ^= SPRITE_FLIP_X | SPRITE_FLIP_Y;
#else
  u16 across = sprite->width, down = sprite->height;
#endif
  u16 words = (across + 15) >> 4;
  /* The chip's widths are multiples of 16, and a flip brings the padding round to the left. */
  if (flags & SPRITE_FLIP_X) x -= (u16)((-across & 15) * (16 + scale)) >> 5;
  if (!(flags & SPRITE_RECOLOR)) flags |= SPRITE_PALETTE(sprite->palette);
  u32 mask = sprite->masks[frame];
  volatile SpriteEntry *entry = next_sprite++;
  entry->x = scale << 11 | (x & 0x7ff);
  entry->y = scale << 11 | (y & 0x3ff);
  entry->attributes = (flags & ~SPRITE_RECOLOR) | mask >> 16;
  entry->mask = mask;
  entry[1].size = 0; /* The list is whole at every moment, whenever the chip comes to copy it. */
  entry->size = words << 9 | down;
}

void draw_sprite(const Sprite *sprite, u16 frame, s16 x, s16 y, u16 flags) {
  list_sprite(sprite, frame, x, y, flags, SCALE_FULL, sprite->width, sprite->height);
}

void draw_zoomed(const Sprite *sprite, u16 frame, s16 x, s16 y, u16 flags, u16 scale) {
  if (scale > 31) scale = 31;
  u16 width = (u16)(sprite->width * (16 + scale)) >> 5, height = (u16)(sprite->height * (16 + scale)) >> 5;
  list_sprite(sprite, frame, x - (width >> 1), y - (height >> 1), flags, scale, width, height);
}

void end_sprite_list(void) {
  if (next_sprite == SPRITE_LIST) next_sprite->size = 0;
  next_sprite = SPRITE_LIST;
}
