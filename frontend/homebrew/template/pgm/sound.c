/* The 68000's side of sound_driver.asm, for sounds. */
#include "assets.h"

#define RING (Z80_RAM + 0x400 / 2)
#define RING_SLOTS 64
#define SLOT_WORDS 8
#define FORMAT_U_LAW 0x01
#define LOOP 0x08

/* The Z80 reads the same bytes in the same order. An address is three bytes: bits 19-0, and four of a fraction. */
typedef union {
  struct {
    u8 voice, volume;
    u16 step;
    u8 oscillator, bank; /* With no oscillator bits, the voice only stops */
    u8 start[3], end[3];
  };
  u16 words[6];
} Command;

extern const u16 sound_driver[], sound_driver_end[];

static Command commands[32]; /* Only a voice's last command in a frame matters */
static u32 waiting;
static u16 head;

/* There is no ready flag. The Z80 lets go within one machine cycle, and this is several times as long. */
void take_z80_bus(void) {
  Z80_BUS = Z80_BUS_TAKE;
  for (u16 i = 0; i < 8; i++) __asm__ volatile("nop; nop");
}

void start_sound(void) {
  Z80_RESET = Z80_HOLD;
  take_z80_bus();
  volatile u16 *to = Z80_RAM;
  for (const u16 *from = sound_driver; from < sound_driver_end;) *to++ = *from++;
  MUSIC_LEVELS = 0;
  MUSIC_SONG = 0;
  Z80_BUS = Z80_BUS_GIVE;
  Z80_RESET = Z80_RUN;
  /* An NMI must not come before the driver has a stack. */
  for (u16 i = 0; i < 100; i++) __asm__ volatile("nop; nop");
}

static void set_address(u8 *bytes, u32 address) {
  bytes[0] = address >> 12;
  bytes[1] = address >> 4;
  bytes[2] = address << 4;
}

void play_note(u16 voice, const Sound *sound, u16 volume, s16 semitones) {
  static const u16 ratios[12] = {4096, 4340, 4598, 4871, 5161, 5468, 5793, 6137, 6502, 6889, 7298, 7732};
  u16 note = semitones < -48 ? 0 : semitones > 48 ? 96 : semitones + 48, shift = 16;
  for (; note >= 12; note -= 12) shift--;
  u32 step = ((u32)sound->step * ratios[note] >> shift) + 1; /* The chip drops bit 0, so this rounds */
  Command *command = &commands[voice &= 31];
  command->voice = voice;
  command->oscillator = sound->loops ? FORMAT_U_LAW | LOOP : FORMAT_U_LAW;
  command->step = step > 0xffff ? 0xffff : step;
  set_address(command->start, sound->start);
  set_address(command->end, sound->end);
  command->bank = sound->start >> 20;
  command->volume = volume > 255 ? 255 : volume;
  waiting |= 1ul << voice;
}

void play_sound(u16 voice, const Sound *sound, u16 volume) {
  play_note(voice, sound, volume, 0);
}

void stop_sound(u16 voice) {
  Command *command = &commands[voice &= 31];
  command->voice = voice;
  command->oscillator = 0;
  waiting |= 1ul << voice;
}

void send_sounds(void) {
#if MUSIC_USED
  send_music();
#endif
  if (waiting) {
    take_z80_bus();
    for (const Command *command = commands; waiting; command++, waiting >>= 1) {
      if (!(waiting & 1)) continue;
      volatile u16 *slot = RING + head * SLOT_WORDS;
      for (u16 i = 0; i < 6; i++) slot[i] = command->words[i];
      /* Last comes the loop's address, which for a sound is its start. */
      slot[6] = command->words[3];
      slot[7] = command->words[4];
      head = (head + 1) & (RING_SLOTS - 1);
    }
    Z80_BUS = Z80_BUS_GIVE;
  }
  SOUND_LATCH_1 = head;
}
