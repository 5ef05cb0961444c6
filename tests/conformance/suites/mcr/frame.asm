; The frame of every probe, for either Z80. program.ts supplies the RAM addresses in capitals, MAIN (1 on the
; CPU board, 0 on the sound board), and the lines that take the place of @routines and @body.

        org 0
        di
        ld sp,STACK
        jp start

        ds 38h - $              ; the sound CPU's mode 1 interrupt
        @routines

; Spends BC x 100 cycles and feeds the watchdog. Changes A, BC, D.
wait:
        if MAIN
        out (0E0h),a
        else
        ld a,0
        nop
        endif
        ld d,4
wait1:  dec d
        jp nz,wait1
        dec bc
        ld a,b
        or c
        jr nz,wait
        ret

; Sums C x 256 bytes from HL: E is the sum of the bytes, D the sum of the running values of E.
sum:    ld de,0
sum1:   ld a,e
        add a,(hl)
        ld e,a
        add a,d
        ld d,a
        inc l
        jr nz,sum1
        if MAIN
        out (0E0h),a
        endif
        inc h
        dec c
        jr nz,sum1
        ret

; Appends A to the trace, which keeps its first 15 entries after a length byte.
trace:  push hl
        push af
        ld hl,TRACE
        ld a,(hl)
        cp 15
        jr nc,trace1
        inc (hl)
        inc a
        add a,l
        ld l,a
        pop af
        push af
        ld (hl),a
trace1: pop af
        pop hl
        ret

; Zeroes the four interrupt counts and the trace.
clear:  ld hl,COUNTS
        ld b,32
clear1: ld (hl),0
        inc hl
        djnz clear1
        ret

start:
        @body

        ld a,0A5h
        ld (DONE),a
idle:   ld bc,100
        call wait
        jr idle
