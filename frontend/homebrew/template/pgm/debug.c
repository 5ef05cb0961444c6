/* Text for Coindoor's terminal. */
#include <stdarg.h>

#include "runtime.h"

static AFTER_THE_GAME char line[200];
static AFTER_THE_GAME u16 length;

static void send_line(void) {
  line[length] = 0;
  __asm__ volatile("" ::: "memory"); /* The text must be in RAM before its address is written */
  DEBUG_PRINT = line;
  length = 0;
}

void pgm_end_debug_line(void) {
  if (length >= sizeof line) length = 0; /* A wild write has been here */
  if (length) send_line();
}

static void add_to_line(char character) {
  if (length >= sizeof line - (character != '\n')) pgm_end_debug_line();
  if (character == '\n') send_line();
  else line[length++] = character;
}

/* Weak, as a program may have had one of its own before the library did. */
__attribute__((weak)) void debug_printf(const char *format, ...) {
  va_list values;
  va_start(values, format);
  pgm_format(add_to_line, format, values);
  va_end(values);
}

/* Writes a number's digits so that they end at `end`, and gives the first. */
static char *spell(char *end, u32 number, char conversion) {
  const char *digits = conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  u16 base = conversion == 'd' || conversion == 'i' || conversion == 'u' ? 10 : 16;
  do *--end = digits[number % base];
  while (number /= base);
  return end;
}

void pgm_format(void (*put)(char), const char *format, va_list values) {
  for (; *format; format++) {
    if (*format != '%') {
      put(*format);
      continue;
    }
    s16 is_left = 0, has_zeros = 0, is_negative = 0, width = 0;
    for (format++; *format == '-' || *format == '0'; format++) {
      if (*format == '-') is_left = 1;
      else has_zeros = 1;
    }
    while (*format >= '0' && *format <= '9') width = width * 10 + *format++ - '0';
    while (*format == 'l' || *format == 'h' || *format == 'z') format++; /* All are passed as 32 bits */

    char digits[12], *end = digits + sizeof digits;
    const char *text = end - 1;
    switch (*format) {
    case 0:
      return;
    case 's':
      text = va_arg(values, const char *) ?: "(null)";
      for (end = (char *)text; *end;) end++;
      break;
    case 'c':
      end[-1] = va_arg(values, int);
      break;
    case 'd':
    case 'i': {
      s32 number = va_arg(values, s32);
      is_negative = number < 0;
      text = spell(end, is_negative ? -(u32)number : (u32)number, *format);
      break;
    }
    case 'u':
    case 'x':
    case 'X':
    case 'p':
      text = spell(end, va_arg(values, u32), *format);
      break;
    default:
      if (*format != '%') put('%');
      end[-1] = *format;
    }

    width -= end - text + is_negative;
    for (; !is_left && !has_zeros && width > 0; width--) put(' ');
    if (is_negative) put('-');
    for (; !is_left && width > 0; width--) put('0');
    while (text < end) put(*text++);
    for (; width > 0; width--) put(' ');
  }
}
