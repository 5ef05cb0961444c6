/* The 68000's side of sound_driver.asm, for music: it hands over the score some seconds ahead, and works the fades. */
#include "assets.h"

#if MUSIC_USED

/* The score's ring is the upper half of the Z80's RAM, counted in pages of 256 bytes. */
#define FIRST_PAGE 0x80
#define NEXT_PAGE (FIRST_PAGE | pages_filled)
#define PAGE_WORDS 128
#define PAGES_AT_ONCE 3 /* As many as the driver wants before it plays a tick */
#define MOST_PAGES_AHEAD 112
#define PAGE_BEING_READ ((u8)SOUND_LATCH_2)
#define LAST_SONG_ENDED ((u8)SOUND_LATCH_3)
#define END_OF_SCORE 0

static AFTER_THE_GAME const Music *song;
static AFTER_THE_GAME u16 repeats, is_new;
static AFTER_THE_GAME u8 song_number, pages_filled, sent_volume;

static AFTER_THE_GAME u32 next_block;
static AFTER_THE_GAME const u16 *next_word;
static AFTER_THE_GAME u16 words_left;

/* A fade is even in amplitude. One that was even in volume would be out of hearing by half way. */
static AFTER_THE_GAME u32 amplitude, final_amplitude;
static AFTER_THE_GAME s32 fade_step;
static AFTER_THE_GAME u16 fade_frames;

/* A volume is a number with four bits of exponent and four of mantissa. */
static u32 amplitude_of(u16 volume) {
  if (volume > 255) volume = 255;
  return volume ? (u32)(16 + (volume & 15)) << (8 + (volume >> 4)) : 0;
}

static u8 volume_of(u32 level) {
  u16 exponent = 0;
  if ((level >>= 8) < 16) return 0;
  for (; level >= 32; level >>= 1) exponent++;
  return exponent << 4 | (level & 15);
}

void play_music(const Music *music, u16 repeat, u16 volume) {
  song = music;
  repeats = repeat;
  is_new = 1;
  next_block = words_left = 0;
  set_music_volume(volume);
}

void stop_music(void) {
  if (song) is_new = 1;
  song = 0;
}

void set_music_volume(u16 volume) {
  amplitude = amplitude_of(volume);
  fade_frames = 0;
}

void fade_music(u16 volume, u16 frames) {
  fade_frames = frames ? frames : 1;
  final_amplitude = amplitude_of(volume);
  fade_step = ((s32)final_amplitude - (s32)amplitude) / fade_frames;
}

const Music *current_music(void) {
  return song;
}

static void open_next_block(void) {
  if (repeats && next_block == song->length) next_block = song->first_pass;
  if (!repeats && next_block == song->first_pass) return;
  next_word = song->blocks + song->order[next_block++];
  words_left = *next_word++;
}

static void fill_page(void) {
  volatile u16 *to = Z80_RAM + NEXT_PAGE * PAGE_WORDS;
  for (u16 room = PAGE_WORDS; room;) {
    if (!words_left) open_next_block();
    u16 count = words_left < room ? words_left : room;
    if (!count) {
      while (room--) *to++ = END_OF_SCORE;
      break;
    }
    room -= count;
    words_left -= count;
    const u16 *from = next_word;
    while (count--) *to++ = *from++;
    next_word = from;
  }
  pages_filled++;
}

void send_music(void) {
  if (fade_frames) {
    amplitude = --fade_frames ? amplitude + fade_step : final_amplitude;
    if (!fade_frames && !amplitude) stop_music();
  }
  if (!is_new && LAST_SONG_ENDED == song_number) song = 0;
  if (!song && !is_new) return;
  u8 volume = volume_of(amplitude), first_page = song ? NEXT_PAGE : 0;
  u16 has_room = song && (is_new || ((NEXT_PAGE - PAGE_BEING_READ) & 0x7f) < MOST_PAGES_AHEAD);
  if (!is_new && !has_room && volume == sent_volume) return;

  take_z80_bus();
  if (has_room) {
    for (u16 i = 0; i < PAGES_AT_ONCE; i++) fill_page();
  }
  MUSIC_LEVELS = NEXT_PAGE << 8 | (255 - (sent_volume = volume));
  if (is_new) {
    /* The driver writes these too, but may not have by the time they are read again. */
    SOUND_LATCH_2 = first_page;
    SOUND_LATCH_3 = song_number;
    MUSIC_SONG = first_page << 8 | ++song_number;
  }
  is_new = 0;
  Z80_BUS = Z80_BUS_GIVE;
}

#endif
