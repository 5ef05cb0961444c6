/* Tracker music. assets.h includes this file when cartridge.toml has a [music] table. */
#ifndef PGM_MUSIC_H
#define PGM_MUSIC_H

#include "pgm.h"

typedef struct {
  u16 voices; /* It takes this many, from voice 31 down. A sound on one of them lasts until the music's next note */
  u32 first_pass, length; /* How many of `order` play the song once, and how many there are with its repeat */
  const u32 *order;       /* Where each block of the score begins in `blocks` */
  const u16 *blocks;      /* Each is its length and then its words */
} Music;

#define MUSIC_ONCE 0
#define MUSIC_LOOP 1

/* Starts a song in place of any other. Volume is 0 to 255, and halves with every 16 below the top, as a sound's does. */
void play_music(const Music *music, u16 repeat, u16 volume);
void stop_music(void);
void set_music_volume(u16 volume);
/* Goes smoothly to a volume. A fade to 0 ends by stopping the song. */
void fade_music(u16 volume, u16 frames);
/* The song that is playing, or 0 once it has ended or been stopped. */
const Music *current_music(void);

/* Between the library's own files */

void send_music(void);

#endif
