; The Z80's sound driver. If you change this file, `pack` needs z80asm.
;
; Sounds: the 68000 (sound.c) puts commands in a ring in this RAM, then writes the number of the next free slot to
; latch 1, which wakes the Z80 with an NMI.
; Music: the 68000 (music.c) keeps a second ring filled with the score that `pack` made of a module, and the Z80 plays
; it by the sound chip's timer. So the tempo holds even when the game is slow.

STACK:        equ 03f0h
RING:         equ 0400h         ; 64 records
VOICES:       equ 0800h         ; a record for each voice, of what the music has it play
SCORE:        equ 8000h         ; to the end of RAM
LATCH_1:      equ 82h           ; the high byte of the port's address
LATCH_2:      equ 84h           ; tells the 68000 the page of the score that is being read
LATCH_3:      equ 81h           ; and the number of the last song that has ended
ICS_SELECT:   equ 8001h         ; followed by the low and the high data port

; What music.c writes.
FILLED_TO:    equ 03f0h         ; the first page of the score that it has yet to fill
QUIETER:      equ 03f1h         ; what to take from each volume
FIRST_PAGE:   equ 03f2h         ; where the song begins, or 0 for no song
SONG:         equ 03f3h         ; a number that changes with each song

; A record of 16 bytes. Words have the high byte first. An address is a word of bits 19-4, and a byte with the rest.
CMD_VOICE:    equ 0             ; in RING
IS_MUSIC:     equ 0             ; in VOICES: 0 once a sound has taken the voice, until the music's next note on it
CMD_VOLUME:   equ 1
CMD_STEP:     equ 2
CMD_OSC:      equ 4             ; 0 only stops the voice
CMD_BANK:     equ 5
CMD_START:    equ 6
CMD_END:      equ 9
CMD_LOOP:     equ 12

; The score's commands. Bits 4-0 of the last four are a voice. A tick takes less than two pages.
DO_END:       equ 00h
DO_TEMPO:     equ 02h           ; then the timer's scale and preset. 01h does nothing
DO_WAIT:      equ 20h           ; ends the tick. Bits 4-0 count the ticks to pass over
DO_VOLUME:    equ 40h           ; then the volume
DO_STEP:      equ 60h           ; then the step
DO_SAMPLE:    equ 80h           ; then a record's 11 bytes from CMD_OSC on, for the notes that follow
DO_NOTE:      equ 0a0h          ; then the step and the volume

; The ICS2115's registers. z80asm would take a name such as R_KEY for the Z80's register R.
ICS_OSC:      equ 00h
ICS_STEP:     equ 01h
ICS_LOOP:     equ 02h           ; the low bits of this, ICS_END and ICS_AT are in the next register
ICS_END:      equ 04h
ICS_VOLUME:   equ 09h
ICS_AT:       equ 0ah
ICS_PAN:      equ 0ch
ICS_RAMP:     equ 0dh
ICS_VOICES:   equ 0eh
ICS_KEY:      equ 10h
ICS_BANK:     equ 11h
ICS_PRESET_0: equ 40h           ; reading it acknowledges the timer
ICS_PRESET_1: equ 41h
ICS_SCALE_0:  equ 42h
ICS_TIMERS:   equ 43h
ICS_IRQS:     equ 4ah
ICS_MEMORY:   equ 4ch
ICS_SYSTEM:   equ 4dh
ICS_VOICE:    equ 4fh

KEY_OFF:      equ 0fh
RAMP_IDLE:    equ 03h
RUNNING:      equ 0dh
CENTER:       equ 7fh
SILENT:       equ 10h           ; the least volume: MAME takes the pan from it without a check for going below 0
TIMER_0_IRQ:  equ 0e8h          ; with timer 1 at its slowest, since MAME runs it whatever it is told
MILLISECOND:  equ 0fffh         ; as a scale and a preset, roughly

        org 0
        ld sp, STACK
        di
        im 1
        jp start

head:   db 0
tail:   db 0
is_due: db 0                    ; 1 when the timer has run out
playing: db 0                   ; the last SONG that was seen
quiet:  db 0                    ; the last QUIETER
waits:  db 0
place:  dw 0                    ; in the score, or 0

; Interrupts are on only during the HALT, so this never comes between the writes to a register.
        ds 38h - $
        ld a, 1
        ld (is_due), a
        ret

        ds 66h - $
        push af
        ld a, LATCH_1
        in a, (0)
        ld (head), a
        pop af
        retn

start:  ld a, ICS_SYSTEM
        ld e, 1
        call put_low
        ld a, ICS_MEMORY
        ld e, 3
        call put_low
        ld a, ICS_VOICES
        ld d, 31                ; 32 voices, at 33,075 Hz
        call put_high
        ld e, 31
hush:   call stop
        ld a, ICS_PAN
        ld d, CENTER
        call put_high
        call find_voice
        ld (ix+IS_MUSIC), 0
        dec e
        jp p, hush
        ld a, ICS_SYSTEM
        ld e, RUNNING
        call put_low

next:   call follow_song
        call follow_volume
        ld a, (is_due)
        or a
        call nz, tick
        ld a, (head)
        ld hl, tail
        cp (hl)
        jr nz, take
        ei
        halt                    ; an NMI just before this is made good by the next frame's
        di
        jr next

; Carries out the sound's command whose number is at HL.
take:   ld a, (hl)
        ld e, a
        inc a
        and 63
        ld (hl), a
        ld bc, RING
        call find_record
        ld e, (ix+CMD_VOICE)
        push ix
        call find_voice
        ld (ix+IS_MUSIC), 0
        pop ix
        call stop
        ld d, (ix+CMD_VOLUME)
        ld a, (ix+CMD_OSC)
        or a
        call nz, play
        jr next

; Changes to the song that the 68000 asks for, if that is a new one.
follow_song:
        ld a, (SONG)
        ld hl, playing
        cp (hl)
        ret z
        push af
        call end_song
        pop af
        ld (playing), a
        ld a, (FIRST_PAGE)
        ld (place+1), a
        or a
        ret z
        ld a, ICS_PRESET_1
        ld e, 0ffh
        call put_low
        ld a, ICS_TIMERS
        ld e, TIMER_0_IRQ
        call put_low
        ld de, MILLISECOND
        call set_timer
        ld a, ICS_IRQS          ; MAME looks for the timer's enable here
        ld e, 1
        jp put_low

end_song:
        ld hl, 0
        ld (place), hl
        xor a
        ld (waits), a
        ld a, (playing)
        ld b, LATCH_3
        out (c), a
        ld e, 31
release: call find_voice
        ld a, (ix+IS_MUSIC)
        ld (ix+IS_MUSIC), 0
        or a
        call nz, stop
        dec e
        jp p, release
        ret

; Brings the music's voices to the volume that the 68000 asks for, if that is a new one.
follow_volume:
        ld a, (QUIETER)
        ld hl, quiet
        cp (hl)
        ret z
        ld (hl), a
        ld e, 31
adjust: call find_voice
        push de
        call update_volume
        pop de
        dec e
        jp p, adjust
        ret

; Plays the score up to its next wait.
tick:   call acknowledge
        ld hl, waits
        ld a, (hl)
        or a
        jr z, awake
        dec (hl)
        ret
awake:  ld hl, (place)
        ld a, h
        or a
        ret z
        ld b, LATCH_2
        out (c), h
        ld a, (FILLED_TO)
        sub h
        and 7fh
        cp 3
        ret c                   ; the 68000 has fallen behind
command: call fetch
        cp DO_VOLUME
        jr nc, for_voice
        cp DO_WAIT
        jr nc, wait
        cp DO_END
        jr z, end_song
        cp DO_TEMPO
        jr nz, command
        call fetch
        ld d, a
        call fetch
        ld e, a
        call set_timer
        jr command
wait:   and 31
        ld (waits), a
        ld (place), hl
        ret

for_voice:
        push af
        and 31
        ld e, a
        call find_voice
        pop af
        cp DO_NOTE
        jr nc, note
        cp DO_SAMPLE
        jr nc, sample
        cp DO_STEP
        jr nc, bend
        call fetch
        ld (ix+CMD_VOLUME), a
        call update_volume
        jr command
bend:   call fetch_step
        call select_if_music
        call nz, put_step
        jr command
sample: ld b, 11
copy:   call fetch
        ld (ix+CMD_OSC), a
        inc ix
        djnz copy
        jr command
note:   call fetch_step
        call fetch
        ld (ix+CMD_VOLUME), a
        ld (ix+IS_MUSIC), 1
        call stop
        call music_volume
        call play
        jr command

fetch_step:
        call fetch
        ld (ix+CMD_STEP), a
        call fetch
        ld (ix+CMD_STEP+1), a
        ret

; Takes A from the score at HL.
fetch:  ld a, (hl)
        inc hl
        set 7, h
        ret

; Sets the timer's scale to D and its preset to E.
set_timer:
        ld a, ICS_PRESET_0
        call put_low
        ld a, ICS_SCALE_0
        ld e, d
        call put_low
acknowledge:
        ld bc, ICS_SELECT
        ld a, ICS_PRESET_0
        out (c), a
        inc c
        in a, (c)
        xor a
        ld (is_due), a
        ret

; Points IX at the record of voice E, or at record E of those at BC.
find_voice:
        ld bc, VOICES
find_record:
        ld d, 0
        ld ix, 0
        add ix, de
        add ix, ix
        add ix, ix
        add ix, ix
        add ix, ix
        add ix, bc
        ret

; Selects voice E, whose record is at IX. Sets Z if the music does not have that voice.
select_if_music:
        ld a, ICS_VOICE
        call put_low
        ld a, (ix+IS_MUSIC)
        or a
        ret

; Gives in D the volume of the record at IX, less what the 68000 takes from the music.
music_volume:
        ld a, (quiet)
        ld d, a
        ld a, (ix+CMD_VOLUME)
        sub d
        ld d, a
        ret nc
        ld d, 0
        ret

update_volume:
        call select_if_music
        ret z
        call music_volume
put_volume:
        ld a, d
        cp SILENT
        jr nc, audible
        ld d, SILENT
audible: ld a, ICS_VOLUME
        ld e, 0
        jr put_word

put_step:
        ld a, ICS_STEP
        ld d, (ix+CMD_STEP)
        ld e, (ix+CMD_STEP+1)
        jr put_word

; Selects voice E and silences it.
stop:   ld a, ICS_VOICE
        call put_low
        ld a, ICS_KEY
        ld d, KEY_OFF
        call put_high
        ld a, ICS_RAMP
        ld d, RAMP_IDLE
        jr put_high

; Starts the selected voice on the record at IX, at volume D.
play:   call put_volume
        call put_step
        ld a, ICS_BANK
        ld d, (ix+CMD_BANK)
        call put_high
        push ix
        ld a, ICS_AT
        call put_address
        ld a, ICS_END
        call put_address
        ld a, ICS_LOOP
        call put_address
        pop ix
        ld a, ICS_OSC
        ld d, (ix+CMD_OSC)
        call put_high
        ld a, ICS_KEY
        ld d, 0

; These three write D, E or DE to register A.
put_high:
        ld bc, ICS_SELECT
        out (c), a
        inc c
high:   inc c
        out (c), d
        ret

put_low:
        ld bc, ICS_SELECT
        out (c), a
        inc c
        out (c), e
        ret

put_word:
        call put_low
        jr high

; Writes the address at IX+CMD_START to register A and the next, and moves IX on by one address.
put_address:
        ld d, (ix+CMD_START)
        ld e, (ix+CMD_START+1)
        call put_word
        inc a
        ld d, (ix+CMD_START+2)
        ld e, 0
        inc ix
        inc ix
        inc ix
        jr put_word
