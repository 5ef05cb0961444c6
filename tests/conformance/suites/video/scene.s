| In the BIOS's place: clears the video chip's maps, then plays the script that scene.ts puts at SCRIPT.
| A step is a word that names it. WORDS and BYTES go on with an address, a count less one, and that many words.
        .equ    SCRIPT, 0x400
        .equ    CONTROL, 0xb0e000
        .equ    RUNNING, 0x79           | sprite DMA and IRQ6
        .equ    IRQ6, 0x08

        .long   0x820000, start
        .org    0x78
        .long   vblank
        .org    0x100

vblank: move.w  #RUNNING - IRQ6, CONTROL
        move.w  #RUNNING, CONTROL
        rte

start:  clr.w   0x800008                | an empty sprite list
        move.w  #0x0610, 0xb04000       | the background at full size
        lea     0x900000, %a1
        move.w  #0x1fff, %d1
1:      clr.l   (%a1)+
        dbra    %d1, 1b
        move.w  #RUNNING, CONTROL
        move.w  #0x2000, %sr
        lea     SCRIPT, %a0
step:   move.w  (%a0)+, %d0
        jmp     steps(%pc, %d0.w)
steps:  bra.s   .                       | END
        bra.s   words
        bra.s   bytes
        bra.s   wait
        bra.s   mark
        movea.l %a2, %a0                | REPEAT
        bra.s   step

mark:   movea.l %a0, %a2
        bra.s   step

wait:   stop    #0x2500
        bra.s   step

words:  movea.l (%a0)+, %a1
        move.w  (%a0)+, %d1
1:      move.w  (%a0)+, (%a1)+
        dbra    %d1, 1b
        bra.s   step

bytes:  movea.l (%a0)+, %a1
        move.w  (%a0)+, %d1
1:      move.b  1(%a0), 1(%a1)
        move.b  (%a0), (%a1)
        addq.l  #2, %a0
        addq.l  #2, %a1
        dbra    %d1, 1b
        bra.s   step
