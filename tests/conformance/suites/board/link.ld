/* A probe takes the BIOS's place. Work RAM: sprite list, variables, free space, log, stack. */
ENTRY(reset)
SECTIONS {
  .text 0 : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) . = ALIGN(4); appended = .; }
  .bss 0x801000 (NOLOAD) : { bss_start = .; *(.bss .bss.* COMMON) . = ALIGN(4); bss_end = .; }
  .data : { *(.data .data.*) }
  ASSERT(SIZEOF(.data) == 0, "initialised variables are not copied to RAM")
  ASSERT(bss_end <= 0x808000, "variables run into the free space")
  /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
