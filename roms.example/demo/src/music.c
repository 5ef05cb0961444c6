/* Eight bars in A minor, sixteen steps to the bar. Notes are semitones from A. */
#include "game.h"

#define _ -128 /* The note before goes on */

enum { KICK, SNARE, HAT, BASS, BELL, LEAD, ECHO };

static const s8 roots[8] = {0, -4, 3, -2, 0, -4, -2, -5};
static const s8 melody[64] = {
   7, _, _, 5,  7, _, 12, _,   8, _, _, 7,  5, _, 3,  _,   7, _, _,  3, -2, _,  3, 5,   2, _, _, _, _, _, -2, 2,
   3, _, _, 2,  3, _,  7, _,  12, _, _, 8,  _, _, 12, _,  14, _, 10, _,  5, _, 10, _,  11, _, _, _, 7, _,  2, _,
};

void play_music(s16 key, u16 frames_a_step) {
  static u16 wait, step;
  if (wait-- || !(DIP_SWITCHES & DIP_MUSIC_OFF)) return;
  wait = frames_a_step - 1;
  u16 bar = step >> 4 & 7, beat = step & 15;
  s16 root = key + roots[bar];
  const s8 chord[4] = {0, 7, 12, roots[bar] == 0 ? 15 : 16};

  if (beat % 4 == 0) play_sound(KICK, &sound_kick, 232);
  if (beat % 8 == 4 || (bar == 7 && beat > 12)) play_sound(SNARE, &sound_snare, 222);
  play_sound(HAT, &sound_hat, beat % 4 == 2 ? 220 : 200);
  if (beat % 4 != 1) play_note(BASS, &sound_bass, 220, root + (beat % 4 == 2 ? 12 : 0));
  play_note(BELL, &sound_bell, 200, root + chord[beat & 3]);
  s8 note = melody[(step & 1 ? step - 3 : step) >> 1 & 63];
  if (note != _) play_note(step & 1 ? ECHO : LEAD, &sound_lead, step & 1 ? 200 : 226, key + note);
  step++;
}
