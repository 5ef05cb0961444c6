| A free BIOS for the PGM, for homebrew only. It follows the published cartridge header, and is no copy of IGS's BIOS:
| it has no menu, no Z80 driver and no samples.

        .equ CARTRIDGE, 0x100000
        .equ SIGNATURE, CARTRIDGE + 0x200
        .equ NAME, CARTRIDGE + 0x220
        .equ INIT, CARTRIDGE + 0x23a
        .equ CARTRIDGE_END, 0x800000

        .equ RAM, 0x800000
        .equ OWNER, 0x81ffec                    | A mark and the name of the last cartridge, where most keep their stack
        .equ MARK, 0x46524545                   | "FREE"
        .equ STACK, OWNER
        .equ STACK_BOTTOM, 0x81ffc0

        .equ BACKGROUND_MAP, 0x900000
        .equ TEXT_MAP, 0x904000
        .equ ROW_SCROLL, 0x907000
        .equ PALETTE, 0xa00000
        .equ TEXT_PALETTE, 0xa01000
        .equ ZOOM_TABLE, 0xb01000
        .equ BACKGROUND_Y, 0xb02000
        .equ BACKGROUND_X, 0xb03000
        .equ BACKGROUND_SCALE, 0xb04000
        .equ TEXT_Y, 0xb05000
        .equ TEXT_X, 0xb06000
        .equ VIDEO_CONTROL, 0xb0e000
        .equ Z80_RESET, 0xc00008
        .equ SYSTEM_INPUTS, 0xc08004
        .equ DIP_SWITCHES, 0xc08006
        .equ TEST_BUTTON, 4
        .equ TEST_SWITCH, 0
        .equ FONT, 8                            | A character's tile is its ASCII code plus this

| The CPU takes its vectors from here, so each leads to a stub that goes on through the cartridge's.
        .equ VECTORS, 128
        .equ STUB_SIZE, 8

        .text
        .global reset
        .long STACK, reset
        .set vector, 2
        .rept VECTORS - 2
        .long stubs + (vector - 2) * STUB_SIZE
        .set vector, vector + 1
        .endr

stubs:  .set vector, 2
        .rept VECTORS - 2
        move.l CARTRIDGE + vector * 4, -(%sp)
        rts
        .set vector, vector + 1
        .endr

        .macro clear address, longs
        lea \address, %a0
        move.w #\longs - 1, %d1
1:      move.l %d0, (%a0)+
        dbra %d1, 1b
        .endm

reset:  move.w #0x2700, %sr
        lea STACK, %sp
        moveq #0, %d0
        move.w %d0, VIDEO_CONTROL
        move.w #0xa659, Z80_RESET
        clear BACKGROUND_MAP, 0x400             | Tile 0 is transparent in both layers
        clear TEXT_MAP, 0x800
        clear ROW_SCROLL, 0x80
        clear PALETTE, 0x500
        move.w %d0, BACKGROUND_Y
        move.w %d0, BACKGROUND_X
        move.w %d0, TEXT_Y
        move.w %d0, TEXT_X
        move.w %d0, RAM + 8                     | An empty sprite list
        move.w #0x0610, BACKGROUND_SCALE
        move.w #0x7fff, TEXT_PALETTE + 2        | The font's pen

| The chip has these patterns built in, but MAME and FinalBurn Neo read them from the table, lowest bit first.
        lea zoom_patterns(%pc), %a0
        lea ZOOM_TABLE, %a1
        moveq #15, %d1
1:      move.l (%a0)+, %d2
        moveq #31, %d3
2:      lsl.l #1, %d2
        roxr.l #1, %d0
        dbra %d3, 2b
        move.l %d0, (%a1)+
        dbra %d1, 1b
        move.w #0x0011, VIDEO_CONTROL

        lea signature(%pc), %a0
        lea SIGNATURE, %a1
        moveq #signature_end - signature - 1, %d1
1:      cmpm.b (%a0)+, (%a1)+
        dbne %d1, 1b
        bne no_cartridge

        bsr.s is_ram_new
        bne.s 1f
        moveq #0, %d0
        bsr call_init
1:      lea OWNER, %a0
        lea NAME, %a1
        move.l #MARK, (%a0)+
        .rept 4
        move.l (%a1)+, (%a0)+
        .endr

        btst #TEST_BUTTON, SYSTEM_INPUTS + 1
        beq.s 1f
        btst #TEST_SWITCH, DIP_SWITCHES + 1
        bne.s 2f
1:      moveq #1, %d0
        bsr.s call_init

2:      move.w #0x2700, %sr
        move.w #0x001d, VIDEO_CONTROL
        move.l CARTRIDGE, %sp
        move.l CARTRIDGE + 4, %a0
        jmp (%a0)

| Sets Z if the battery RAM is blank or another cartridge's. A game may have written over the mark, so a missing
| one proves nothing by itself.
is_ram_new:
        lea OWNER, %a0
        cmp.l #MARK, (%a0)+
        bne.s 2f
        lea NAME, %a1
        moveq #3, %d1
1:      cmpm.l (%a0)+, (%a1)+
        dbne %d1, 1b
        eori.b #4, %ccr
        rts
2:      lea RAM, %a0
        move.w #(STACK_BOTTOM - RAM) / 16 - 1, %d1
3:      move.l (%a0)+, %d0
        .rept 3
        or.l (%a0)+, %d0
        .endr
        dbne %d1, 3b
        rts

| Calls the cartridge's init routine with the word in D0, unless the header leaves it out.
call_init:
        move.l INIT, %d1
        btst #0, %d1
        bne.s 1f
        cmp.l #CARTRIDGE + 0x250, %d1
        bcs.s 1f
        cmp.l #CARTRIDGE_END, %d1
        bcc.s 1f
        move.l %d1, %a0
        move.w %d0, -(%sp)
        jsr (%a0)
        addq.l #2, %sp
1:      rts

no_cartridge:
        lea message(%pc), %a0
        lea TEXT_MAP + (11 * 64 + 10) * 4, %a2
1:      move.l %a2, %a1
        lea 2 * 64 * 4(%a2), %a2
2:      moveq #0, %d0
        move.b (%a0)+, %d0
        beq.s 3f
        cmp.b #10, %d0
        beq.s 1b
        addq.w #FONT, %d0
        move.w %d0, (%a1)
        addq.l #4, %a1
        bra.s 2b
3:      stop #0x2700
        bra.s 3b

zoom_patterns:
        .long 0xaaaaaaaa, 0xa8aaaaaa, 0xa8aaa8aa, 0xa8a8a8aa, 0xa8a8a8a8, 0x88a8a8a8, 0x88a888a8, 0x888888a8
        .long 0x88888888, 0x80888888, 0x80888088, 0x80808088, 0x80808080, 0x80008080, 0x80008000, 0x00008000
signature:
        .ascii "IGS PGM PLATFORM GAMES"
signature_end:
message:
        .asciz "         COINDOOR FREE BIOS\n\nNo cartridge with a PGM header found."
        .balign 4
