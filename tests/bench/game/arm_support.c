/* GCC calls this to copy a struct. Division comes from libgcc. */
void *memcpy(void *to, const void *from, __SIZE_TYPE__ length) {
  char *out = to;
  for (const char *in = from; length; length--) *out++ = *in++;
  return to;
}
