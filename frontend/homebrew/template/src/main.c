/* Fly into the coin. pgm/runtime.h lists what you can call, and pgm/pgm.h the hardware beneath it. */
#include "assets.h"

static BATTERY u32 coins_ever;

static void show_title(void) {
  print(&text_font, SCREEN_WIDTH / 16 - 9, 7, "MY FIRST PGM GAME");
  print(&text_font, SCREEN_WIDTH / 16 - 8, 16, "PRESS A BUTTON");
  do {
    draw_sprite(&sprite_ship, 1, SCREEN_WIDTH / 2 - 54, 84, 0);
    draw_sprite(&sprite_coin, 0, SCREEN_WIDTH / 2 + 26, 88, 0);
    next_frame();
  } while (!pressed[0]);
  clear_text();
}

int main(void) {
  u16 top = SCREEN_HEIGHT / 32 - background_hills.rows;
  for (u16 column = 0; column < 64; column += background_hills.columns) draw_background(&background_hills, column, top);
  BACKDROP = RGB(6, 12, 27); /* The sky above them, on a vertical screen */
  show_title();

  s16 x = SCREEN_WIDTH / 2 - 54, y = 84, coin_x = 400, coin_y = 88;
  for (;;) {
    if (held[0] & BUTTON_LEFT && x > 0) x -= 2;
    if (held[0] & BUTTON_RIGHT && x < SCREEN_WIDTH - sprite_ship.width) x += 2;
    if (held[0] & BUTTON_UP && y > 0) y -= 2;
    if (held[0] & BUTTON_DOWN && y < SCREEN_HEIGHT - sprite_ship.height) y += 2;

    coin_x -= 3;
    int is_caught = coin_x > x - 16 && coin_x < x + 44 && coin_y > y - 14 && coin_y < y + 22;
    if (is_caught) {
      coins_ever++;
      play_sound(0, &sound_coin, 240);
    }
    if (is_caught || coin_x < -sprite_coin.width) {
      coin_x = SCREEN_WIDTH;
      coin_y = 24 + frame_count * 37 % 150;
    }

#ifdef SCREEN_ROTATION
    scroll_background(frame_count, 0);
#else
    BACKGROUND_X++;
#endif
    draw_sprite(&sprite_coin, frame_count / 8 % sprite_coin.frames, coin_x, coin_y, 0);
    draw_sprite(&sprite_ship, frame_count / 2 % 2, x, y, 0);
    print_number(&text_font, 2, 1, coins_ever, 5);
    next_frame();
  }
}
