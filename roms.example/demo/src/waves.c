/* A stage: three waves of small enemies, a warning, and the boss. */
#include "game.h"

#define WAVE_FRAMES 480
#define WAVES 3
#define WARNING_AT (WAVES * WAVE_FRAMES + 90)
#define BOSS_AT (WARNING_AT + 128)
#define MESSAGE_ROW 9
#define LAST_STAGE 8

enum { DRONE, DART, SAUCER };

static const struct {
  const Sprite *sprite;
  u16 health, points;
  s16 speed;
} kinds[] = {{&sprite_drone, 1, 100, 30}, {&sprite_dart, 1, 200, 64}, {&sprite_saucer, 6, 800, 16}};

/* Each squad flies in at a frame of its wave, in single file. */
static const struct {
  u16 at;
  u8 kind, count, y;
} squads[] = {
    {40, DRONE, 5, 70},    {170, DRONE, 5, 150},  {280, SAUCER, 1, 100}, {350, DRONE, 6, 110},
    {500, DART, 3, 50},    {570, DART, 3, 180},   {650, DRONE, 6, 90},   {740, SAUCER, 1, 160},
    {820, DART, 4, 110},   {980, SAUCER, 1, 60},  {1020, DRONE, 6, 160}, {1120, DART, 4, 40},
    {1180, SAUCER, 1, 140}, {1260, DRONE, 6, 70}, {1330, DART, 4, 190},
};

typedef struct {
  s16 x, y, home;
  u16 kind, health, age;
} Enemy;

u16 stage;
static u16 time;
static Enemy enemies[14];

void start_stage(u16 number) {
  stage = number > LAST_STAGE ? LAST_STAGE : number;
  time = 0;
  EACH(enemy, enemies) enemy->health = 0;
  clear_debris();
}

static void send_squads(void) {
  EACH(squad, squads) {
    u16 since = time - squad->at;
    if (since % 16 || since / 16 >= squad->count) continue;
    EACH(enemy, enemies) {
      if (enemy->health) continue;
      *enemy = (Enemy){PX(SCREEN_WIDTH + 24), PX(squad->y), PX(squad->y), squad->kind, kinds[squad->kind].health, 0};
      break;
    }
  }
}

static void run_enemy(Enemy *enemy) {
  const Sprite *sprite = kinds[enemy->kind].sprite;
  enemy->x -= kinds[enemy->kind].speed + 3 * stage;
  enemy->age++;
  if (enemy->kind == DART) enemy->y += (PX(112) - enemy->home) >> 6;
  else enemy->y = enemy->home + sine(enemy->age * (enemy->kind == DRONE ? 3 : 1)) * 4;
  if (enemy->kind == SAUCER ? enemy->age % 64 == 40 : random_below(700) <= stage) fire_at_player(enemy->x, enemy->y);

  Player *shooter = shot_at(enemy->x, enemy->y, sprite->width / 2, sprite->height / 2 + 2);
  if (shooter && !--enemy->health) {
    shooter->score += kinds[enemy->kind].points;
    explode(enemy->x, enemy->y);
    if (enemy->kind == SAUCER) drop_coin(enemy->x, enemy->y);
  }
  if (enemy->x < -PX(24)) enemy->health = 0;
  hurt_players_at(enemy->x, enemy->y, sprite->width / 2 + 4, sprite->height / 2);
  u16 frame = enemy->age >> 2 & (sprite->frames - 1);
  draw_zoomed(sprite, frame, enemy->x >> 4, enemy->y >> 4, shooter ? FLASH : 0, SCALE_FULL);
}

static void announce(void) {
  u16 wave = time / WAVE_FRAMES, since = time % WAVE_FRAMES;
  if (wave < WAVES && since == 1) {
    char text[10] = "WAVE 1-1";
    text[5] += stage;
    text[7] += wave;
    print_centered(&text_gold, MESSAGE_ROW, text);
  } else if (time >= WARNING_AT && time < BOSS_AT && (time - WARNING_AT) % 32 == 0) {
    print_centered(&text_gold, MESSAGE_ROW, "!!  W A R N I N G  !!");
    play_sound(VOICE_ALARM, &sound_alarm, 222);
  } else if (time >= WARNING_AT ? (time - WARNING_AT) % 32 == 22 : since == 80) clear_row(MESSAGE_ROW);
}

void run_stage(void) {
  if (time < BOSS_AT) {
    send_squads();
    announce();
    if (++time == BOSS_AT) start_boss();
  } else if (!run_boss()) start_stage(stage + 1);
  EACH(enemy, enemies) if (enemy->health) run_enemy(enemy);
  keep_playing(time < WARNING_AT ? &music_theme : &music_boss);
}

s16 nearest_enemy_y(void) {
  const Enemy *nearest = 0;
  EACH(enemy, enemies) {
    if (enemy->health && enemy->x > PX(170) && (!nearest || enemy->x < nearest->x)) nearest = enemy;
  }
  return nearest ? nearest->y : time == BOSS_AT ? boss_y : PX(112);
}
