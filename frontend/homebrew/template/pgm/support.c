/* What GCC expects of a C library: 32-bit division and copying. There is no floating point or 64-bit arithmetic. */
#include "runtime.h"

static u32 divide(u32 dividend, u32 divisor, u32 *remainder) {
  if (divisor <= 0xffff) {
    /* DIVU takes 32 bits by 16, so go one half at a time. It leaves the remainder in the high word. */
    u32 high = dividend >> 16;
    __asm__("divu.w %1, %0" : "+d"(high) : "d"((u16)divisor) : "cc");
    u32 low = (high & 0xffff0000) | (u16)dividend;
    __asm__("divu.w %1, %0" : "+d"(low) : "d"((u16)divisor) : "cc");
    *remainder = low >> 16;
    return high << 16 | (u16)low;
  }
  u32 quotient = 0;
  for (s16 bit = 15; bit >= 0; bit--) {
    if (dividend >> bit < divisor) continue;
    dividend -= divisor << bit;
    quotient |= 1ul << bit;
  }
  *remainder = dividend;
  return quotient;
}

static u32 magnitude(s32 value) {
  return value < 0 ? -(u32)value : (u32)value;
}

u32 __udivsi3(u32 a, u32 b) {
  u32 remainder;
  return divide(a, b, &remainder);
}

u32 __umodsi3(u32 a, u32 b) {
  u32 remainder;
  divide(a, b, &remainder);
  return remainder;
}

s32 __divsi3(s32 a, s32 b) {
  u32 quotient = __udivsi3(magnitude(a), magnitude(b));
  return (a ^ b) < 0 ? -quotient : quotient;
}

s32 __modsi3(s32 a, s32 b) {
  u32 remainder = __umodsi3(magnitude(a), magnitude(b));
  return a < 0 ? -remainder : remainder;
}

void *memcpy(void *to, const void *from, __SIZE_TYPE__ length) {
  u8 *out = to;
  for (const u8 *in = from; length; length--) *out++ = *in++;
  return to;
}

void *memmove(void *to, const void *from, __SIZE_TYPE__ length) {
  if (to <= from) return memcpy(to, from, length);
  while (length--) ((u8 *)to)[length] = ((const u8 *)from)[length];
  return to;
}

void *memset(void *to, int value, __SIZE_TYPE__ length) {
  for (u8 *out = to; length; length--) *out++ = value;
  return to;
}
