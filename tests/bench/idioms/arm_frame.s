@ What surrounds each idiom's ARM7 code, as the internal ROM. It enters `serve`, in Thumb state if THUMB is 1, with the
@ latch's address in R4, the shared RAM's in R5, the internal RAM's in R6, and 0 as the last command in R7.
        .syntax unified
        .arm
        b       reset
        .rept   6
        b       .
        .endr
on_fiq: ldr     r8, =LATCH              @ leaves the command at [R6, #12]
        ldrb    r9, [r8]
        str     r9, [r6, #12]
        subs    pc, lr, #4

reset:  ldr     r4, =LATCH
        ldr     r5, =SHARED
        mov     r6, #0x10000000
        add     sp, r6, #0x400
        mov     r7, #0
        str     r7, [r6, #12]
.if TAKES_FIQ
        msr     cpsr_c, #0x93
.endif
        ldr     r0, =serve + THUMB
        bx      r0
        .ltorg

@ Stirs R0 for R2 rounds of about 13 cycles.
.if THUMB
        .thumb
work:   push    {r4}
        movs    r4, #7
1:      movs    r1, #0xfc
        ands    r1, r2
        adds    r1, r6
        str     r0, [r1, #64]
        rors    r0, r4
        ldr     r3, [r1, #64]
        lsrs    r3, r3, #3
        eors    r0, r3
        adds    r0, r2
        subs    r2, #1
        bne     1b
        pop     {r4}
        bx      lr
.else
work:   and     r1, r2, #0xfc
        add     r1, r1, r6
        str     r0, [r1, #64]
        add     r0, r2, r0, ror #7
        ldr     r3, [r1, #64]
        eor     r0, r0, r3, lsr #3
        subs    r2, r2, #1
        bne     work
        bx      lr
.endif

@ MAME skips part of a wait at this address in killbldp, where the real game's is.
        .org    0x7d8
serve:
