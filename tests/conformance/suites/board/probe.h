/* The board as the probes see it, and the log in which they leave their findings. */
typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned long u32;

#define BYTE(address) (*(volatile u8 *)(address))
#define WORD(address) (*(volatile u16 *)(address))
#define LONG(address) (*(volatile u32 *)(address))

enum { FREE_RAM = 0x808000, LOG = 0x810000 };
enum { LATCH1 = 0xc00002, LATCH2 = 0xc00004, CALENDAR = 0xc00006, LATCH3 = 0xc0000c, Z80_RAM = 0xc10000 };
enum { SPRITE_DMA = 0x01, IRQ4 = 0x04, IRQ6 = 0x08, ALWAYS_SET = 0x70 };

extern volatile u16 irq4_count, irq6_count, irq4_status, irq6_status, caught_vector, caught_status;
extern volatile u32 caught_pc, resume;

#define SET_MASK(level) __asm__ volatile("move.w %0,%%sr" : : "i"(0x2000 | (level) << 8) : "cc", "memory")

void set_control(u16 bits);
void wait_frames(u16 count);
u32 random32(void);

/* In `label`, %x stands for `detail`, and %s for the controls of that number.
   The value must equal the recorded one. */
void note(const char *label, u32 detail, u32 value);
/* The value must lie in low..high. Returns its place in the log, for a probe that keeps it up to date. */
volatile u32 *note_within(const char *label, u32 value, u32 low, u32 high);

void z80_hold(void);
void z80_run(void);
void z80_take_bus(void);
void z80_give_bus(void);
