/* The two ships and their shots. */
#include "game.h"

#define SPEED PX(3)
#define MOST_POWER 2

typedef struct {
  s16 x, y, dy;
  Player *owner; /* None while the slot is free */
} Shot;

Player players[2];
static Shot shots[24];

static s16 clamp(s16 value, s16 least, s16 most) {
  return value < least ? least : value > most ? most : value;
}

static void launch(Player *player, u16 delay) {
  player->x = PX(56);
  player->y = player == players ? PX(88) : PX(136);
  player->absent = delay;
  player->shield = 150;
  player->power = 0;
}

void clear_players(void) {
  memset(players, 0, sizeof players);
  memset(shots, 0, sizeof shots);
}

void join(Player *player) {
  player->lives = 3;
  player->score = 0;
  launch(player, 0);
}

static void shoot(Player *player, s16 offset, s16 dy) {
  EACH(shot, shots) {
    if (shot->owner) continue;
    *shot = (Shot){player->x + PX(20), player->y + offset, dy, player};
    return;
  }
}

void run_player(Player *player, u16 buttons) {
  if (!player->lives || (player->absent && player->absent--)) return;
  s16 dx = buttons & BUTTON_LEFT ? -SPEED : buttons & BUTTON_RIGHT ? SPEED : 0;
  s16 dy = buttons & BUTTON_UP ? -PX(2) : buttons & BUTTON_DOWN ? PX(2) : 0;
  player->x = clamp(player->x + dx, PX(24), PX(SCREEN_WIDTH - 24));
  player->y = clamp(player->y + dy, PX(30), PX(SCREEN_HEIGHT - 16));
  if (player->shield) player->shield--;
  if (player->reload) player->reload--;
  else if (buttons & (BUTTON_A | BUTTON_B | BUTTON_C)) {
    player->reload = 8;
    if (player->power > MOST_POWER) player->power = MOST_POWER;
    if (player->power != 1) shoot(player, 0, 0);
    if (player->power) {
      shoot(player, -PX(5), -(player->power - 1) * 20);
      shoot(player, PX(5), (player->power - 1) * 20);
    }
    play_sound(VOICE_SHOT + (player != players), &sound_shot, 212);
  }
  u16 frame = (dy < 0 ? 2 : dy > 0 ? 4 : 0) + (tick >> 1 & 1);
  const Sprite *ship = player == players ? &sprite_red_ship : &sprite_blue_ship;
  draw_zoomed(ship, frame, player->x >> 4, player->y >> 4, (player->shield & 6) == 6 ? FLASH : 0, SCALE_FULL);
}

/* Plays for the attract mode. */
u16 autopilot(const Player *player) {
  s16 gap = nearest_enemy_y() + (player == players ? -PX(8) : PX(22)) - player->y;
  s16 place = PX(90) + sine(tick + (player == players ? 0 : 100)) * 6 - player->x;
  return BUTTON_A | (gap < -PX(8) ? BUTTON_UP : gap > PX(8) ? BUTTON_DOWN : 0) |
         (place < -SPEED ? BUTTON_LEFT : place > SPEED ? BUTTON_RIGHT : 0);
}

void run_shots(void) {
  EACH(shot, shots) {
    if (!shot->owner) continue;
    shot->x += PX(11);
    shot->y += shot->dy;
    if (shot->x > PX(SCREEN_WIDTH)) shot->owner = 0;
    draw_sprite(&sprite_shot, 0, (shot->x >> 4) - 12, (shot->y >> 4) - 3, 0);
  }
}

/* Uses up a shot that is in the box, and says whose it was. */
Player *shot_at(s16 x, s16 y, s16 half_width, s16 half_height) {
  EACH(shot, shots) {
    Player *owner = shot->owner;
    if (!owner || !is_near(shot->x - x, shot->y - y, half_width, half_height)) continue;
    shot->owner = 0;
    return owner;
  }
  return 0;
}

void hurt_players_at(s16 x, s16 y, s16 half_width, s16 half_height) {
  EACH(player, players) {
    if (!player->lives || player->shield || !is_near(player->x - x, player->y - y, half_width, half_height)) continue;
    explode(player->x - PX(8), player->y);
    explode(player->x + PX(10), player->y + PX(4));
    player->lives--;
    launch(player, 60);
  }
}
