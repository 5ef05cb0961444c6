/* Where the program goes. RAM begins with the sprite list, and ends with 8 KB for the stack and the BIOS. */
ENTRY(start)
MEMORY {
  rom : ORIGIN = 0x100000, LENGTH = 0x700000
  ram : ORIGIN = 0x800a00, LENGTH = 0x1d600
}
stack_top = 0x81ff00;

SECTIONS {
  .text : { KEEP(*(.header)) *(.text .text.*) } > rom
  .rodata : { *(.rodata .rodata.*) . = ALIGN(4); } > rom
  .battery (NOLOAD) : { battery_start = .; KEEP(*(.battery)) . = ALIGN(4); battery_end = .; } > ram
  .data : { data_start = .; *(.data .data.*) . = ALIGN(4); data_end = .; } > ram AT > rom
  .bss (NOLOAD) : { bss_start = .; *(.bss .bss.* COMMON) *(.after_the_game) . = ALIGN(4); bss_end = .; } > ram
  data_image = LOADADDR(.data);
  /DISCARD/ : { *(.comment .note* .eh_frame) }
}
