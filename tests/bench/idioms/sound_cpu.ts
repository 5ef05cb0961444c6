/** Idioms of the Z80. Once a frame the 68000 sends it a command, and waits for the echo that follows the result. */
import { idiom } from "./idiom.ts";

const round = `
        wait; next_command; lea 0xc00000, %a0; move.w %d1, 2(%a0)
    1:  cmp.b 13(%a0), %d1; bne.s 1b
        moveq #0, %d0; move.b 5(%a0), %d0; mix %d0`;

/** The NMI leaves the command at 4000. The last one that was answered is at 4001. The work lasts a third of a frame. */
const program = (wait) => `
        ld sp, 8000h
        ld hl, 4000h
        ld de, 4001h
        ld bc, 0fffh
        ld (hl), 0
        ldir
        jp serve
        ds 66h - $
        push af
        ld a, 82h
        in a, (0)
        ld (4000h), a
        pop af
        retn

serve:  ${wait}
        ld (4001h), a
        ld ix, 4100h
        ld hl, 4400h
        ld b, 160
track:  push bc
        add a, (ix+1)
        rlca
        ld (ix+1), a
        xor (hl)
        ld (hl), a
        inc hl
        inc (ix+0)
        ld bc, 8001h
        ld de, 4f03h
        out (c), d
        inc c
        out (c), e
        inc ix
        inc ix
        pop bc
        djnz track
        ld hl, 4401h
        ld de, 4400h
        ld bc, 200h
        ldir
        ld bc, 8400h
        out (c), a
        ld a, (4001h)
        ld b, 81h
        out (c), a
        jp serve`;

export const SOUND_CPU_IDIOMS = [
  idiom("z80-pointer", "The Z80 polls RAM through HL", {
    round,
    z80: program("ld hl, 4000h\n ld a, (4001h)\npoll: cp (hl)\n jr z, poll\n ld a, (hl)"),
  }),
  idiom("z80-indexed", "The same through IY, counting", {
    round,
    z80: program("ld iy, 4000h\npoll: inc de\n ld a, (iy+0)\n cp (iy+1)\n jp z, poll"),
  }),
  idiom("z80-port", "The Z80 polls its latch", {
    round,
    z80: program("ld hl, 4001h\n ld bc, 8200h\npoll: in a, (c)\n cp (hl)\n jr z, poll"),
  }),
];
