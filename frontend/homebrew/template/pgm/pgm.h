/* The IGS PolyGame Master's registers and memories, as the 68000 sees them. */
#ifndef PGM_H
#define PGM_H

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned long u32;
typedef signed char s8;
typedef short s16;
typedef long s32;

#define WORD_AT(address) (*(volatile u16 *)(address))

/* What the chip draws, and what the player sees. `pack` defines SCREEN_ROTATION for a vertical game. */
#define RASTER_WIDTH 448
#define RASTER_HEIGHT 224
#ifdef SCREEN_ROTATION
#define SCREEN_WIDTH RASTER_HEIGHT
#define SCREEN_HEIGHT RASTER_WIDTH
#else
#define SCREEN_WIDTH RASTER_WIDTH
#define SCREEN_HEIGHT RASTER_HEIGHT
#endif

/* Colour. Each level is 0 to 31. */
#define RGB(r, g, b) ((r) << 10 | (g) << 5 | (b))
#define SPRITE_PALETTES ((volatile u16(*)[32])0xa00000)
#define BACKGROUND_PALETTES ((volatile u16(*)[32])0xa00800)
#define TEXT_PALETTES ((volatile u16(*)[16])0xa01000)
#define BACKDROP WORD_AT(0xa007fe)

/* The two tile layers. A cell has the tile's number in its high word and these attributes in its low word. */
#define BACKGROUND_MAP ((volatile u32(*)[64])0x900000) /* 16 rows of 32x32 tiles */
#define TEXT_MAP ((volatile u32(*)[64])0x904000)       /* 32 rows of 8x8 tiles */
#define CELL_PALETTE(palette) ((palette) << 1)
#define CELL_FLIP_X 0x40
#define CELL_FLIP_Y 0x80

#define ROW_SCROLL ((volatile u16 *)0x907000) /* Added to BACKGROUND_X; one word for each screen line */
#define BACKGROUND_Y WORD_AT(0xb02000)
#define BACKGROUND_X WORD_AT(0xb03000)
#define BACKGROUND_SCALE WORD_AT(0xb04000)
#define BACKGROUND_FULL_SIZE 0x0610
#define TEXT_Y WORD_AT(0xb05000)
#define TEXT_X WORD_AT(0xb06000)
#define CURRENT_LINE WORD_AT(0xb07000) /* 0 to 263; 224 and up are the vertical blank */

#define VIDEO_CONTROL WORD_AT(0xb0e000)
#define CONTROL_SPRITE_DMA 0x0001
#define CONTROL_TIMER_IRQ 0x0004  /* Level 4, every 62 lines. Write 0, then 1, to acknowledge */
#define CONTROL_VBLANK_IRQ 0x0008 /* Level 6, at line 224. Likewise */
#define CONTROL_USUAL 0x0070      /* No known effect, but games set them */
#define CONTROL_HIDE_TEXT 0x0800
#define CONTROL_HIDE_BACKGROUND 0x1000
#define CONTROL_HIDE_FRONT_SPRITES 0x2000

/* The sprite list. The video chip copies it at line 221 and draws the copy in the next frame, later entries on top. */
typedef struct {
  u16 x;          /* Bits 15-11 scale, 10-0 position */
  u16 y;          /* Bits 15-11 scale, 9-0 position */
  u16 attributes; /* The bits below, and in 6-0 the top of the mask's address */
  u16 mask;       /* The rest of that address, in words */
  u16 size;       /* Bits 14-9 width / 16, 8-0 height. 0 ends the list */
} SpriteEntry;
#define SPRITE_LIST ((volatile SpriteEntry *)0x800000)
#define SPRITE_LIST_LENGTH 256
#define SPRITE_BEHIND 0x0080 /* Behind the background layer */
#define SPRITE_PALETTE(palette) ((palette) << 8)
#define SPRITE_FLIP_X 0x2000
#define SPRITE_FLIP_Y 0x4000
#define SCALE_FULL 16 /* Scale s draws 16 + s pixels for every 32 */

/* Inputs. A pressed switch reads 0. */
#define PLAYERS_1_2 WORD_AT(0xc08000) /* A byte each, the first player's low: BUTTON_START to BUTTON_C */
#define PLAYERS_3_4 WORD_AT(0xc08002)
#define SYSTEM_INPUTS WORD_AT(0xc08004) /* Bits 0-3 coins, 4 test, 5 service, 8-11 button D */
#define DIP_SWITCHES WORD_AT(0xc08006)
#define COIN_COUNTERS WORD_AT(0xc08006) /* Write bits 0-3 */
#define BUTTON_START 0x01
#define BUTTON_UP 0x02
#define BUTTON_DOWN 0x04
#define BUTTON_LEFT 0x08
#define BUTTON_RIGHT 0x10
#define BUTTON_A 0x20
#define BUTTON_B 0x40
#define BUTTON_C 0x80
#define SYSTEM_TEST 0x10
#define SYSTEM_SERVICE 0x20
#define DIP_TEST 0x01
#define DIP_MUSIC_OFF 0x02
#define DIP_FREE_PLAY 0x08

/* The Z80, which alone can reach the sound chip; and the calendar. */
#define SOUND_LATCH_1 WORD_AT(0xc00002) /* A write gives the Z80 an NMI */
#define SOUND_LATCH_2 WORD_AT(0xc00004)
#define SOUND_LATCH_3 WORD_AT(0xc0000c)
#define CALENDAR WORD_AT(0xc00006) /* Serial, on bit 0 */
#define Z80_RESET WORD_AT(0xc00008)
#define Z80_HOLD 0xa659
#define Z80_RUN 0x5050
#define Z80_BUS WORD_AT(0xc0000a)
#define Z80_BUS_TAKE 0x45d3
#define Z80_BUS_GIVE 0x0a0a
#define Z80_RAM ((volatile u16 *)0xc10000) /* Only while the 68000 has the bus */

/* Coindoor's alone: a real board has nothing here. Write the address of a text that ends in a 0. */
#define DEBUG_PRINT (*(const char *volatile *)0xdeb000)   /* A line for the terminal */
#define DEBUG_CRASHED (*(const char *volatile *)0xdeb004) /* Why the program has stopped for good */

#endif
