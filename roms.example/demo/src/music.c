/* Keeps the right song playing. */
#include "game.h"

#define VOLUME 246
#define FADE_FRAMES 40

/* Call in every frame. A song that is playing fades out before the one that is wanted begins. */
void keep_playing(const Music *wanted) {
  static int is_fading;
  if (!(DIP_SWITCHES & DIP_MUSIC_OFF)) stop_music();
  else if (!current_music()) {
    play_music(wanted, MUSIC_LOOP, VOLUME);
    is_fading = 0;
  } else if (current_music() != wanted && !is_fading) {
    fade_music(0, FADE_FRAMES);
    is_fading = 1;
  }
}
