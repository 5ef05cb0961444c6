/** An IPS patch of records `[offset, bytes]` and `[offset, { count, byte }]`. */
export function ips(...records) {
  const number = (value, length) => Array.from({ length }, (_, i) => value >> 8 * (length - 1 - i) & 0xff);
  const body = records.flatMap(([offset, data]) => [
    ...number(offset, 3),
    ..."count" in data ? [0, 0, ...number(data.count, 2), data.byte] : [...number(data.length, 2), ...data],
  ]);
  return Uint8Array.from([...new TextEncoder().encode("PATCH"), ...body, ...new TextEncoder().encode("EOF")]);
}
