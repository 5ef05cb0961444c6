/** The signals with which a user or the system asks the program to end. */
export const QUIT_SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/** Text from files may hold control characters, which must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "?");
}

/** Messages go to standard error. */
export function tell(message: string): void {
  console.error("%s", printable(message));
}

/** Prints a result. A reader that has gone away, as `head` does, is no error. */
export function print(text: string): void {
  console.log("%s", printable(text));
}

/** Shows how much of a game has been read, if standard error is a terminal. */
export function showProgress(fraction: number): void {
  if (!Deno.stderr.isTerminal()) return;
  const bar = "#".repeat(fraction * 30).padEnd(30, ".");
  Deno.stderr.writeSync(
    new TextEncoder().encode(fraction < 1 ? `\rLoading ${bar} ${Math.floor(fraction * 100)}%` : "\r\x1b[K"),
  );
}
