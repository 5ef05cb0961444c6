/** The code that is printed on a mask ROM, and that its file keeps through most renamings: `t0600`, `a05301`, `m01s`. */
export function chipCodeOf(fileName: string): string | undefined {
  return fileName.toLowerCase().match(/(?<![a-z0-9])[a-z](\d{4,5}|\d\ds)(?!\d)/)?.[0];
}
