/* A small library over pgm.h, and the types of the assets that `pack` describes in assets.h. */
#ifndef RUNTIME_H
#define RUNTIME_H

#include "pgm.h"

/* Marks a variable that keeps its value while the power is off. It is zero in new battery RAM. */
#define BATTERY __attribute__((section(".battery")))

/* A picture made of tiles, for the text layer or the background. */
typedef struct {
  u16 columns, rows;
  const u32 *cells;
} Map;

/* Frames of one size. */
typedef struct {
  u16 width, height, frames;
  u16 palette;
  const u32 *masks; /* Each frame's address in the B ROM */
} Sprite;

typedef struct {
  u32 start, end; /* Addresses for the sound chip */
  u16 step;       /* Bytes for each output sample, times 1024 */
  u16 loops;
} Sound;

/* Frames and input */

#define BUTTON_D 0x100
#define BUTTON_COIN 0x200

extern volatile u32 frame_count;
extern u16 held[4];    /* Each player's BUTTON_ bits */
extern u16 pressed[4]; /* Those that were not held in the frame before */

/* Hands over the frame's sprites and sounds, waits for the vertical blank, and reads the controls. */
void next_frame(void);

/* Define these to run code in the interrupts. on_timer also needs CONTROL_TIMER_IRQ. */
void on_vblank(void);
void on_timer(void);

/* Tile layers. Positions count tiles, and wrap round the layer. */

void clear_text(void);
void clear_background(void);
void draw_text_map(const Map *map, u16 column, u16 row);
void draw_background(const Map *map, u16 column, u16 row);
/* A font is a text picture whose tiles are the ASCII characters from the space on. */
void print(const Map *font, u16 column, u16 row, const char *text);
void print_number(const Map *font, u16 column, u16 row, u32 number, u16 digits);
#ifdef SCREEN_ROTATION
/* A vertical game is written upright, but pgm.h is the hardware and is not. This sets BACKGROUND_X and Y for it. */
void scroll_background(s16 x, s16 y);
#endif

/* Sprites. Draw them again in every frame; later ones lie on top. */

/* With SPRITE_PALETTE(n), replaces the sprite's own palette. */
#define SPRITE_RECOLOR 0x8000

/* (x, y) is the top left corner. Flags are SPRITE_FLIP_X, SPRITE_FLIP_Y, SPRITE_BEHIND and SPRITE_RECOLOR. */
void draw_sprite(const Sprite *sprite, u16 frame, s16 x, s16 y, u16 flags);
/* (x, y) is the centre. Scale runs from 0 (half size) through SCALE_FULL to 31. */
void draw_zoomed(const Sprite *sprite, u16 frame, s16 x, s16 y, u16 flags, u16 scale);

/* Sound. A voice, 0 to 31, plays one sound at a time. Volume is 0 to 255, and halves with every 16 below the top. */

void play_sound(u16 voice, const Sound *sound, u16 volume);
/* The same, up to 48 semitones lower or higher. */
void play_note(u16 voice, const Sound *sound, u16 volume, s16 semitones);
void stop_sound(u16 voice);

/* A project that has a [music] table also gets what music.h lists. */

/* Finding bugs */

/* Prints on Coindoor's terminal. It knows %d %u %x %X %c %s and %p, with widths. A line ends at \n or with the frame. */
void debug_printf(const char *format, ...);

/* If the condition is false, the program stops and says where. Define NDEBUG before any #include to leave them out. */
#ifndef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) ((condition) ? (void)0 : pgm_assertion_failed(#condition, __func__, __FILE__, __LINE__))
#endif
#endif

void *memcpy(void *to, const void *from, __SIZE_TYPE__ length);
void *memmove(void *to, const void *from, __SIZE_TYPE__ length);
void *memset(void *to, int value, __SIZE_TYPE__ length);

/* Between the library's own files */

void start_video(void);
void start_sound(void);
void end_sprite_list(void);
void send_sounds(void);
void take_z80_bus(void);
/* Puts a variable that starts as 0 after the game's, so that the addresses in players' cheats outlast a new library. */
#define AFTER_THE_GAME __attribute__((section(".after_the_game")))
void pgm_end_debug_line(void);
void pgm_format(void (*put)(char), const char *format, __builtin_va_list values);
void pgm_assertion_failed(const char *condition, const char *function, const char *file, u32 line)
    __attribute__((noreturn));
/* In the Z80's RAM. sound_driver.asm names their bytes. */
#define MUSIC_LEVELS Z80_RAM[0x3f0 / 2]
#define MUSIC_SONG Z80_RAM[0x3f2 / 2]

#endif
