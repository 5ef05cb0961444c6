; The Z80's sound driver. The 68000 puts commands in a ring in this RAM, then writes the number of the next free slot
; to latch 1, which wakes the Z80 with an NMI. sound.c has the other side. If you change this file, `pack` needs z80asm.

RING:         equ 0400h         ; 64 slots of 16 bytes
STACK:        equ 0400h
LATCH_1:      equ 82h           ; the high byte of the port's address
ICS_SELECT:   equ 8001h         ; followed by the low and the high data port

; A command. Words have the high byte first.
CMD_VOICE:    equ 0
CMD_OSC:      equ 1
CMD_STEP:     equ 2
CMD_START:    equ 4
CMD_END:      equ 6
CMD_END_LOW:  equ 8
CMD_BANK:     equ 9
CMD_VOLUME:   equ 10
CMD_PAN:      equ 11

; The ICS2115's registers. z80asm would take a name such as R_KEY for the Z80's register R.
ICS_OSC:      equ 00h
ICS_STEP:     equ 01h
ICS_START:    equ 02h
ICS_START_LO: equ 03h
ICS_END:      equ 04h
ICS_END_LO:   equ 05h
ICS_VOLUME:   equ 09h
ICS_AT:       equ 0ah
ICS_AT_LO:    equ 0bh
ICS_PAN:      equ 0ch
ICS_RAMP:     equ 0dh
ICS_VOICES:   equ 0eh
ICS_KEY:      equ 10h
ICS_BANK:     equ 11h
ICS_MEMORY:   equ 4ch
ICS_SYSTEM:   equ 4dh
ICS_VOICE:    equ 4fh

KEY_OFF:      equ 0fh
RAMP_IDLE:    equ 03h
RUNNING:      equ 0dh

        org 0
        ld sp, STACK
        di
        jp start

head:   db 0
tail:   db 0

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
        dec e
        jp p, hush
        ld a, ICS_SYSTEM
        ld e, RUNNING
        call put_low

next:   ld a, (head)
        ld hl, tail
        cp (hl)
        jr nz, take
        halt                    ; an NMI just before this is made good by the next frame's
        jr next
take:   ld e, (hl)
        ld a, e
        inc a
        and 63
        ld (hl), a
        ld d, 0
        ld ix, 0
        add ix, de
        add ix, ix
        add ix, ix
        add ix, ix
        add ix, ix
        ld de, RING
        add ix, de
        ld e, (ix+CMD_VOICE)
        call stop
        ld a, (ix+CMD_OSC)
        or a
        call nz, play
        jr next

; Selects voice E and silences it.
stop:   ld a, ICS_VOICE
        call put_low
        ld a, ICS_KEY
        ld d, KEY_OFF
        call put_high
        ld a, ICS_RAMP
        ld d, RAMP_IDLE
        jr put_high

; Starts the selected voice on the command at IX.
play:   ld a, ICS_STEP
        ld d, (ix+CMD_STEP)
        ld e, (ix+CMD_STEP+1)
        call put_word
        ld a, ICS_START
        ld d, (ix+CMD_START)
        ld e, (ix+CMD_START+1)
        call put_word
        ld a, ICS_AT
        call put_word
        ld a, ICS_END
        ld d, (ix+CMD_END)
        ld e, (ix+CMD_END+1)
        call put_word
        ld a, ICS_START_LO
        ld de, 0                ; samples start on a multiple of 16
        call put_word
        ld a, ICS_AT_LO
        call put_word
        ld a, ICS_END_LO
        ld d, (ix+CMD_END_LOW)
        call put_word
        ld a, ICS_VOLUME
        ld d, (ix+CMD_VOLUME)
        call put_word
        ld a, ICS_BANK
        ld d, (ix+CMD_BANK)
        call put_high
        ld a, ICS_PAN
        ld d, (ix+CMD_PAN)
        call put_high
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
