/* A game's logic without its hardware. The 68000 and the ARM7 both run it. */
#include "tuning.h"

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned long u32;
typedef short s16;
typedef long s32;
typedef long long s64;

typedef struct { s16 left, top, right, bottom; } Box;
typedef struct { u16 rank : 4, armour : 5, combo : 7; s16 health; u32 experience; s16 items[6]; } Stats;

typedef struct Object {
  s32 x, y;   /* 16.16 pixels */
  s16 dx, dy; /* 8.8 pixels a tick */
  u16 state, timer, flags, pose;
  s16 word[10];
  u8 byte[8];
  s32 total[2];
  s16 trail[8];
  Box box;
  struct Object *target;
  Stats stats;
  u16 script;
} Object;

typedef struct { s16 x, y, dx, dy; u16 pose; } Bullet; /* 10.6 pixels */

typedef struct {
  u32 tick, random, score, checksum;
  u16 turn, level, level_ticks;
  s16 counter[32];
  Object objects[OBJECTS];
  Bullet bullets[BULLETS];
} World;

/* The running checksum is logged every LOG_PERIOD ticks. */
enum { LOG_PERIOD = 64, LOG_SIZE = 64 };

extern World world;

/* These are generated. Each level has its own run of BEHAVIOURS / LEVELS behaviours. */
extern void (*const behaviours[BEHAVIOURS])(Object *);
extern const s16 sine[256], lore[4096];

/* world.c */
void start_world(void);
void step_world(u16 decisions);
void mix(u32 value);

/* library.c */
u16 random16(void);
u16 divide(u16 dividend, u16 divisor);
int touches(const Box *a, const Box *b);
void aim(Object *o, s16 speed);
void run_script(Object *o, u16 steps);
void sort_trail(Object *o);
s16 threat(const Object *o, u16 depth);
