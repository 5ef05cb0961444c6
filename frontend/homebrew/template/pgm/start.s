| The cartridge's vectors and start-up code. `pack` fills in the header's signature, name, version and date.

        .equ VIDEO_CONTROL, 0xb0e000
        .equ TIMER_IRQ, 0x0004
        .equ VBLANK_IRQ, 0x0008
        .equ NAMED_VECTORS, 48

        .section .header, "a"
        .long stack_top, start
        .set vector, 2
        .rept 125
        .if vector == 28                        | Level 4
        .long timer
        .elseif vector == 30                    | Level 6
        .long vblank
        .elseif vector < NAMED_VECTORS
        .long faults + 4 * vector
        .else
        .long faults
        .endif
        .set vector, vector + 1
        .endr
        .global pgm_places
pgm_places:
        .long 0                                 | `pack` points this at the table that crash.c reads
        .org 0x23a
        .long init
        .org 0x250

        .text
        .global start
start:  move.w #0x2700, %sr
        lea stack_top, %sp
        lea data_image, %a0
        lea data_start, %a1
1:      cmp.l #data_end, %a1
        bcc.s 2f
        move.w (%a0)+, (%a1)+
        bra.s 1b
2:      lea bss_start, %a0
        lea bss_end, %a1
        bsr.s clear
        jsr start_video
        jsr start_sound
        move.w #0x2000, %sr
        jsr main
3:      jsr next_frame
        bra.s 3b

| The BIOS calls this with one word on the stack: 0 when the battery RAM is new, 1 for the game's settings menu.
init:   tst.w 4(%sp)
        bne.s done
        lea battery_start, %a0
        lea battery_end, %a1
clear:  cmp.l %a1, %a0
        bcc.s done
        clr.w (%a0)+
        bra.s clear
done:   rts

| A request stays up until its enable bit is written 0.
        .macro interrupt enable, handler
        movem.l %d0-%d1/%a0-%a1, -(%sp)
        move.w VIDEO_CONTROL, %d0
        move.w %d0, %d1
        and.w #~\enable, %d1
        move.w %d1, VIDEO_CONTROL
        move.w %d0, VIDEO_CONTROL
        jsr \handler
        movem.l (%sp)+, %d0-%d1/%a0-%a1
        rte
        .endm

vblank: addq.l #1, frame_count
        interrupt VBLANK_IRQ, on_vblank
timer:  interrupt TIMER_IRQ, on_timer

        .weak on_vblank, on_timer
on_vblank:
on_timer:
        rts

| Any other exception, such as a word at an odd address, is a crash. The BSR's return address tells which it was.
faults: .rept NAMED_VECTORS
        bsr.w crash
        .endr
crash:  move.w #0x2700, %sr
        move.l (%sp)+, %d0
        sub.l #faults + 4, %d0
        lsr.l #2, %d0
        pea (%sp)
        move.l %d0, -(%sp)
        jsr pgm_report_crash
        lea stack_top, %sp
1:      stop #0x2000
        bra.s 1b

| GCC calls this for a 32-bit product. Debian's libgcc is built for the 68020, so it cannot be linked.
        .global __mulsi3
__mulsi3:
        move.w 4(%sp), %d0
        mulu.w 10(%sp), %d0
        move.w 6(%sp), %d1
        mulu.w 8(%sp), %d1
        add.w %d1, %d0
        swap %d0
        clr.w %d0
        move.w 6(%sp), %d1
        mulu.w 10(%sp), %d1
        add.l %d1, %d0
        rts

        .section .rodata
        .global sound_driver, sound_driver_end
        .balign 2
sound_driver:
        .incbin "build/sound_driver.bin"
        .balign 2
sound_driver_end:
