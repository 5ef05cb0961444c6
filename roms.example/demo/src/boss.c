/* The boss comes out of the distance, and now and then lunges at the glass. The video chip does the zooming. */
#include "game.h"

#define ARRIVAL 128
#define DYING 150
#define BAR_ROW 3
#define BAR_LENGTH 30

s16 boss_y;
static s16 boss_x;
static u16 age, health, full_health, dying;

static void draw_health(void) {
  char bar[BAR_LENGTH + 2] = {0};
  u16 length = (health * BAR_LENGTH + full_health - 1) / full_health;
  for (u16 i = 0; i < BAR_LENGTH; i++) bar[i] = i < length ? '=' : ' ';
  print_centered(&text_gold, BAR_ROW, bar);
}

void start_boss(void) {
  age = dying = 0;
  health = full_health = 150 + 30 * stage;
  draw_health();
}

static void attack(u16 phase) {
  s16 eye = boss_x - PX(26);
  if (phase < 256 && phase % 64 == 0) {
    for (u16 angle = 152 + (phase >> 4 & 4); angle <= 232; angle += 13) {
      fire(eye, boss_y, sine(angle) * (4 + stage / 2) >> 4, sine(angle + 64) >> 2);
    }
  } else if (phase >= 256 && phase < 384 && phase % 24 == 0) {
    fire_at_player(boss_x - PX(56), boss_y + (phase & 8 ? PX(35) : -PX(35)));
  }
}

int run_boss(void) {
  u16 scale = SCALE_FULL, flags = 0;
  if (!health) {
    if (dying % 6 == 0) explode(boss_x + PX(random_below(120) - 60), boss_y + PX(random_below(70) - 35));
    boss_y += 10;
    scale = SCALE_FULL - dying / 10;
    flags = dying % 8 == 0 ? FLASH : 0;
    if (++dying == DYING) return 0;
  } else if (age < ARRIVAL) {
    boss_x = PX(500) - sine(age / 2) * 19;
    boss_y = PX(112);
    scale = age / 8;
  } else {
    u16 phase = (age - ARRIVAL) & 511, lunge = phase < 384 ? 0 : sine(phase - 384);
    boss_x = PX(350) - lunge * 14;
    boss_y = PX(112) + sine(age - ARRIVAL) * 5;
    scale += lunge >> 3;
    attack(phase);
    hurt_players_at(boss_x, boss_y, 3 * scale + 8, 2 * scale);
    Player *shooter = shot_at(boss_x, boss_y, 3 * scale, 2 * scale + 10);
    if (shooter) {
      flags = health % 4 ? 0 : FLASH;
      shooter->score += --health ? 20 : 10000;
      draw_health();
      if (!health) clear_debris();
    }
  }
  draw_zoomed(&sprite_boss, ++age >> 3 & 1, boss_x >> 4, boss_y >> 4, flags, scale);
  return 1;
}
