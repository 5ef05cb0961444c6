/* What only drifts: enemy bullets, explosions, and the coins that add a gun. */
#include "game.h"

typedef struct {
  s16 x, y, dx, dy;
  u16 age; /* 0 while the slot is free */
} Drifter;

static Drifter bullets[40], blasts[10], coins[3];

static void add(Drifter *slot, u16 slots, Drifter drifter) {
  for (; slots--; slot++) {
    if (slot->age) continue;
    *slot = drifter;
    return;
  }
}

static inline int drift(Drifter *it) {
  if (!it->age) return 0;
  it->x += it->dx;
  it->y += it->dy;
  it->age = is_near(it->x - PX(224), it->y - PX(112), 240, 124) ? it->age + 1 : 0;
  return 1;
}

void clear_debris(void) {
  EACH(bullet, bullets) bullet->age = 0;
  EACH(coin, coins) coin->age = 0;
}

void fire(s16 x, s16 y, s16 dx, s16 dy) {
  add(bullets, COUNT(bullets), (Drifter){x, y, dx, dy, 1});
}

void fire_at_player(s16 x, s16 y) {
  const Player *target = players + random_below(2);
  if (!target->lives) target = players + (target == players);
  s16 dx = (target->x - x) >> 4, dy = (target->y - y) >> 4, speed = 34 + 6 * stage;
  s16 across = dx < 0 ? -dx : dx, down = dy < 0 ? -dy : dy;
  s16 length = across > down ? across + down / 2 : down + across / 2;
  if (length > 48) fire(x, y, dx * speed / length, dy * speed / length);
}

void explode(s16 x, s16 y) {
  add(blasts, COUNT(blasts), (Drifter){x, y, -PX(1), 0, 1});
  play_note(VOICE_BOOM + (tick & 3), &sound_boom, 228, random_below(6));
}

void drop_coin(s16 x, s16 y) {
  add(coins, COUNT(coins), (Drifter){x, y, -24, 0, 1});
}

void run_debris(void) {
  EACH(coin, coins) {
    if (!drift(coin)) continue;
    draw_zoomed(&sprite_coin, coin->age >> 3 & 3, coin->x >> 4, coin->y >> 4, 0, SCALE_FULL);
    EACH(player, players) {
      if (!coin->age || !player->lives || !is_near(player->x - coin->x, player->y - coin->y, 28, 18)) continue;
      coin->age = 0;
      player->power++;
      player->score += 500;
      play_note(VOICE_COIN, &sound_coin, 232, 5);
    }
  }
  EACH(blast, blasts) {
    if (blast->age == 31) blast->age = 0;
    if (drift(blast)) draw_sprite(&sprite_blast, blast->age >> 2, (blast->x >> 4) - 24, (blast->y >> 4) - 20, 0);
  }
  EACH(bullet, bullets) {
    if (!drift(bullet)) continue;
    draw_sprite(&sprite_bullet, bullet->age >> 2 & 1, (bullet->x >> 4) - 6, (bullet->y >> 4) - 5, 0);
    hurt_players_at(bullet->x, bullet->y, 9, 4);
  }
}
