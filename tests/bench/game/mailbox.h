/* 16-bit cells of the RAM that the 68000 and the ARM7 share. */
enum { REQUEST = 0, REPLY = 8, ARM_READY = 9, ARM_TICKS = 10, ARM_LOG = 0x100 };
enum { READY = 0x600d };

/* The 68000 calls the ARM7 this often in each tick. */
enum { CALLS = 4 };
