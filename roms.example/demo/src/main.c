/* Sunchaser, Coindoor's demo: the title, the attract mode, coins and scores. */
#include "game.h"

#define COLUMNS 56
#define TITLE_FRAMES 480
#define ATTRACT_FRAMES 2400
#define GAME_OVER_FRAMES 240
#define LEAST_HIGH_SCORE 5000

static enum { TITLE, ATTRACT, PLAYING, GAME_OVER } mode;
static u16 credits;
static BATTERY u32 high_score;
u16 tick; /* Frames since the mode began */

void print_centered(const Map *font, u16 row, const char *text) {
  u16 length = 0;
  while (text[length]) length++;
  print(font, (COLUMNS - length) / 2, row, text);
}

void clear_row(u16 row) {
  for (u16 column = 0; column < COLUMNS; column++) TEXT_MAP[row][column] = BLANK_TEXT_CELL;
}

static void enter(u16 next) {
  mode = next;
  tick = 0;
  clear_text();
  print(&text_gold, 23, 1, "HI");
  if (mode == GAME_OVER) print_centered(&text_gold, 13, "G A M E   O V E R");
  else {
    clear_players();
    start_stage(0);
  }
  if (mode == ATTRACT) EACH(player, players) join(player);
  if (mode == TITLE) {
    print_centered(&text_white, 12, "A COINDOOR DEMO FOR THE POLYGAME MASTER");
    print_centered(&text_white, 23, "KEYS: 5 COIN  1 START  ARROWS MOVE  CTRL FIRE");
  }
}

static int is_free_play(void) {
  return !(DIP_SWITCHES & DIP_FREE_PLAY);
}

static void take_coins(void) {
  for (u16 i = 0; i < 2; i++) {
    if (pressed[i] & BUTTON_COIN) {
      if (credits < 9) credits++;
      play_sound(VOICE_COIN, &sound_coin, 236);
      if (mode == ATTRACT) enter(TITLE);
    }
    if (!(pressed[i] & BUTTON_START) || (mode == PLAYING && players[i].lives) || !(credits || is_free_play())) continue;
    if (!is_free_play()) credits--;
    if (mode != PLAYING) enter(PLAYING);
    join(players + i);
  }
}

/* Dividing is slow, so the lines take turns. */
static void draw_status(void) {
  u16 turn = tick & 3;
  if (turn < 2) {
    const Player *player = players + turn;
    u16 column = turn ? 39 : 2;
    print(&text_gold, column, 1, turn ? "2P" : "1P");
    print_number(&text_white, column + 3, 1, player->score, 7);
    print(&text_gold, column + 11, 1, &">>>   "[3 - player->lives]);
    if (mode == PLAYING && player->score > high_score) high_score = player->score;
  } else if (turn == 2) print_number(&text_white, 26, 1, high_score, 7);
  else if (is_free_play()) print(&text_white, 45, 26, "FREE PLAY");
  else {
    print(&text_white, 45, 26, " CREDIT ");
    print_number(&text_white, 53, 26, credits, 1);
  }
  if (mode > ATTRACT || tick % 32 != 0) return;
  if (tick % 96 == 64) clear_row(20);
  else print_centered(&text_gold, 20, credits || is_free_play() ? "PRESS START" : "INSERT COIN");
}

static void run_title(void) {
  u16 entrance = tick < 64 ? tick : 64;
  draw_zoomed(&sprite_logo, 0, SCREEN_WIDTH / 2, sine(entrance) * 5 / 8 - 20, 0, entrance / 4);
  draw_zoomed(&sprite_blue_ship, tick >> 1 & 1, 150 + sine(tick) / 8, 120 + sine(tick * 2 + 90) / 32, 0, 8);
  draw_zoomed(&sprite_red_ship, tick >> 1 & 1, 96 + sine(tick + 128) / 8, 134 + sine(tick * 2) / 32, 0, SCALE_FULL);
  keep_playing(&music_theme);
  if (tick >= TITLE_FRAMES && !credits) enter(ATTRACT);
}

static void run_game(void) {
  run_stage();
  run_shots();
  for (u16 i = 0; i < 2; i++) run_player(players + i, mode == ATTRACT ? autopilot(players + i) : held[i]);
  run_debris();
  int is_over = !players[0].lives && !players[1].lives;
  if (mode == PLAYING && is_over) {
    EACH(player, players) if (player->score > high_score) high_score = player->score;
    enter(GAME_OVER);
  } else if (mode == ATTRACT ? is_over || tick == ATTRACT_FRAMES : mode == GAME_OVER && tick == GAME_OVER_FRAMES) {
    enter(TITLE);
  }
}

int main(void) {
  if (high_score < LEAST_HIGH_SCORE || high_score > 9999999) high_score = LEAST_HIGH_SCORE;
  start_scenery();
  enter(TITLE);
  for (;; tick++) {
    take_coins();
    draw_scenery();
    draw_status();
    if (mode == TITLE) run_title();
    else run_game();
    shade_sea();
    next_frame();
  }
}
