; The Z80's music driver: VOICES notes at all times, stepped by the ICS2115's timer 0 at about 240 Hz.
; An NMI from the 68000 cuts a note short. VOICES, SAMPLES and SEED are put before this text.
TICKS:   equ 4000h              ; timer interrupts handled, 16 bits, which the benchmark checks
PENDING: equ 4002h
ORDER:   equ 4003h
SHIFTER: equ 4004h
TRACKS:  equ 4100h              ; per voice: ticks left, pitch (2 bytes), vibrato phase

        org 0
        di
        ld sp, 8000h
        im 1
        jp start

        ds 38h - $
        push af
        push bc
        ld bc, 8001h
        ld a, 40h
        out (c), a
        inc c
        in a, (c)               ; acknowledges the timer
        ld a, 1
        ld (PENDING), a
        pop bc
        pop af
        ei
        reti

        ds 66h - $
        push af
        push bc
        ld bc, 8200h
        in a, (c)
        ld (ORDER), a
        pop bc
        pop af
        retn

start:  ld hl, TICKS
        ld de, TICKS + 1
        ld bc, 1ffh
        ld (hl), 0
        ldir
        ld hl, SEED
        ld (SHIFTER), hl
        ld de, 4d0dh
        call low_byte
        ld de, 0e1fh
        call high_byte
        ld de, 41ffh
        call low_byte
        ld de, 43e8h            ; the real chip enables timer 0 here, MAME in 4ah
        call low_byte
        ld de, 4248h
        call low_byte
        ld de, 40f4h
        call low_byte
        ld de, 4a01h
        call low_byte
idle:   ei
poll:   ld a, (ORDER)
        or a
        call nz, effect
        ld a, (PENDING)
        or a
        jr z, poll
        di
        xor a
        ld (PENDING), a
        ld hl, (TICKS)
        inc hl
        ld (TICKS), hl
        call step
        jr idle

effect: and 0eh
        add a, a
        ld l, a
        ld h, TRACKS / 256
        xor a
        ld (hl), a
        ld (ORDER), a
        ret

step:   ld ix, TRACKS
        xor a
voice:  push af
        ld e, a
        ld d, 4fh
        call low_byte
        ld a, (ix+0)
        or a
        call z, note
        dec (ix+0)
        call vibrato
        ld de, 4
        add ix, de
        pop af
        inc a
        cp VOICES
        jr nz, voice
        ret

vibrato:
        inc (ix+3)
        ld a, (ix+3)
        bit 5, a
        jr z, rising
        cpl
rising: and 1fh
        ld e, a
        ld d, 0
        ld l, (ix+1)
        ld h, (ix+2)
        add hl, de
        ld d, 1
        jp put_word

note:   ld de, 100fh
        call high_byte
        call dice
        and 7fh
        add a, 40
        ld (ix+0), a
        call dice
        ld (ix+1), a
        and 3
        inc a
        ld (ix+2), a
        call dice
        and 3
        ld e, a
        ld d, 0
        ld hl, formats
        add hl, de
        ld e, (hl)
        call high_byte
        call dice
        and 1
        add a, SAMPLES
        ld e, a
        ld d, 11h
        call high_byte
        call dice               ; a loop of 8 KB, somewhere in the bank
        and 0fch
        ld h, a
        ld l, 0
        ld d, 2
        call put_word
        ld d, 0ah
        call put_word
        inc h
        inc h
        ld d, 4
        call put_word
        ld hl, 0dc00h
        ld d, 9
        call put_word
        ld de, 0c7fh
        call high_byte
        ld de, 067fh
        call high_byte
        ld de, 07c0h
        call high_byte
        ld de, 08e0h
        call high_byte
        ld de, 0d40h            ; decays
        call high_byte
        ld de, 1000h
        call high_byte
        ret
formats: db 08h, 09h, 0ch, 0ch  ; looped: 16-bit, u-law, 8-bit

put_word:
        ld e, l                 ; register D = HL
        call low_byte
        inc c
        out (c), h
        ret

low_byte:                       ; low half of register D = E
        ld bc, 8001h
        out (c), d
        inc c
        out (c), e
        ret

high_byte:
        ld bc, 8001h
        out (c), d
        ld c, 3
        out (c), e
        ret

dice:   ld hl, (SHIFTER)
        ld b, 8
shift:  add hl, hl
        jr nc, shifted
        ld a, l
        xor 2dh
        ld l, a
shifted: djnz shift
        ld (SHIFTER), hl
        ld a, h
        ret
