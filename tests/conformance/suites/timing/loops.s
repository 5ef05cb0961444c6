| In the BIOS's place. cases.ts appends loops, each between the two macros, and each runs for FRAMES frames.
| A round takes 46 cycles besides its accesses, and the handler about 600, as on the board that was measured.
        .equ    CONTROL, 0xb0e000
        .equ    FRAMES_LEFT, 0x801004
        .equ    SETTING, 0x801008
        .equ    COUNTS, 0x801010        | each loop's rounds

        .macro  loop_begin target, setting
        lea     \target, %a0
        moveq   #0, %d0
        move.w  #\setting, SETTING
        move.w  #\setting, CONTROL
        move.w  #FRAMES + 1, FRAMES_LEFT
        stop    #0x2500
1:      tst.w   FRAMES_LEFT
        beq.w   2f
        .endm

        .macro  loop_end
        addq.l  #1, %d0
        bra.w   1b
2:      move.l  %d0, (%a1)+
        .endm

        .long   0x820000, start
        .org    0x78
        .long   vblank
        .org    0x400

vblank: move.w  SETTING, %d1
        bclr    #3, %d1
        move.w  %d1, CONTROL
        move.w  SETTING, CONTROL
        moveq   #44, %d1
1:      dbra    %d1, 1b
        subq.w  #1, FRAMES_LEFT
        rte

start:  move.w  #0x0610, 0xb04000
        lea     COUNTS, %a1
