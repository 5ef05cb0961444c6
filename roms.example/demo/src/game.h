/* Sunchaser: what its parts share. Positions are those of centres, in sixteenths of a pixel. */
#ifndef GAME_H
#define GAME_H

#include "assets.h"

#define PX(pixels) ((pixels) * 16)
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EACH(item, array) for (__typeof__(&*(array)) item = (array); item < (array) + COUNT(array); item++)

/* A sprite palette of pure white, for what has just been hit. */
#define FLASH_PALETTE 30
#define FLASH (SPRITE_RECOLOR | SPRITE_PALETTE(FLASH_PALETTE))

enum { VOICE_SHOT = 8, VOICE_COIN = 10, VOICE_ALARM, VOICE_BOOM };

typedef struct {
  s16 x, y;
  u16 lives;   /* 0 while out of the game */
  u16 shield;  /* Frames for which nothing hurts */
  u16 absent;  /* Frames until the next ship comes */
  u16 reload, power;
  u32 score;
} Player;

extern Player players[2];
extern u16 tick;

/* maths.c */
s16 sine(u16 angle); /* 256 to a turn; -127 to 127 */
u16 random_below(u16 limit);
static inline int is_near(s16 dx, s16 dy, s16 half_width, s16 half_height) {
  return (u16)(dx + PX(half_width)) < (u16)PX(2 * half_width) && (u16)(dy + PX(half_height)) < (u16)PX(2 * half_height);
}

/* scenery.c */
void start_scenery(void);
void draw_scenery(void);
void shade_sea(void);

/* music.c */
void keep_playing(const Music *wanted);

/* players.c */
void clear_players(void);
void join(Player *player);
void run_player(Player *player, u16 buttons);
u16 autopilot(const Player *player);
void run_shots(void);
Player *shot_at(s16 x, s16 y, s16 half_width, s16 half_height);
void hurt_players_at(s16 x, s16 y, s16 half_width, s16 half_height);

/* debris.c */
void clear_debris(void);
void fire(s16 x, s16 y, s16 dx, s16 dy);
void fire_at_player(s16 x, s16 y);
void explode(s16 x, s16 y);
void drop_coin(s16 x, s16 y);
void run_debris(void);

/* waves.c */
extern u16 stage; /* From 0; each is faster */
void start_stage(u16 number);
void run_stage(void);
s16 nearest_enemy_y(void);

/* boss.c */
void start_boss(void);
int run_boss(void); /* 0 once it is gone */
extern s16 boss_y;

/* main.c */
void print_centered(const Map *font, u16 row, const char *text);
void clear_row(u16 row);

#endif
