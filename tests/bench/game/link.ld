/* ROM and RAM come from the command line. */
SECTIONS
{
  .text ROM : { *(.text.head) *(.text .text.* .glue_7 .glue_7t .v4_bx) }
  .rodata : { *(.rodata .rodata.*) }
  .bss RAM (NOLOAD) : { __bss_start = .; *(.bss .bss.* COMMON) . = ALIGN(4); _end = .; }
  /DISCARD/ : { *(.note.* .comment .eh_frame .ARM.exidx*) }
}
