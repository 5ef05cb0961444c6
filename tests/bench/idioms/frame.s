| What surrounds each idiom's 68000 code, in the BIOS's place. It calls `round` for ever, and logs D7 as the game in
| ../game/ logs its checksum. D7 must not depend on timing.
ROUNDS  = 0x801000
LOG     = 0x801004
LOG_PERIOD = 64
LOG_SIZE = 64
VBLANK  = 0x801400                      | a byte that the vertical blank sets
SCRATCH = 0x801410

        .long   0x820000, start
        .rept   28
        .long   hang
        .endr
        .long   on_vblank, hang, on_trap
        .org    0x400
hang:   bra.s   hang
on_trap:
        addq.w  #3, %d7
        rte
on_vblank:
        move.w  #1, 0xb0e000
        move.w  #9, 0xb0e000
        st      VBLANK
        rte

start:  lea     0x800000, %a0
        move.w  #0x7fff, %d0
1:      clr.l   (%a0)+
        dbra    %d0, 1b
        move.w  #0xa659, 0xc00008       | holds the Z80, and takes its bus
        move.w  #0x45d3, 0xc0000a
.ifdef Z80_WORDS
        lea     z80_program, %a0
        lea     0xc10000, %a1
        move.w  #Z80_WORDS - 1, %d0
1:      move.w  (%a0)+, (%a1)+
        dbra    %d0, 1b
        move.w  #0x0a0a, 0xc0000a
        move.w  #0x5050, 0xc00008
.endif
        move.w  #9, 0xb0e000
        moveq   #0, %d2
        moveq   #0, %d5
        moveq   #1, %d7
        move.w  #0x2500, %sr
loop:   rol.l   #5, %d7
        add.w   ROUNDS + 2, %d7
        bsr     round
        move.l  ROUNDS, %d0
        addq.l  #1, %d0
        moveq   #LOG_PERIOD - 1, %d1
        and.w   %d0, %d1
        bne.s   1f
        cmp.l   #LOG_PERIOD * LOG_SIZE, %d0
        bhi.s   1f
        move.w  %d0, %d1
        lsr.w   #4, %d1
        lea     LOG - 4, %a0
        move.l  %d7, (%a0, %d1.w)
1:      move.l  %d0, ROUNDS
        bra.s   loop

.macro  mix what
        rol.l   #5, %d7
        add.w   \what, %d7
.endm

| Repeats an instruction until the vertical blank.
.macro  wait meanwhile=nop
        sf      VBLANK
9:      \meanwhile
        tst.b   VBLANK
        beq.s   9b
.endm

| Puts the next command for another CPU in D1: from 1 to 128, odd and even in turn.
.macro  next_command
        moveq   #0x7f, %d1
        and.w   %d5, %d1
        addq.w  #1, %d1
        addq.w  #1, %d5
.endm

random: move.l  SCRATCH, %d0
        mulu    #25173, %d0
        add.l   #13849, %d0
        move.l  %d0, SCRATCH
        rts
