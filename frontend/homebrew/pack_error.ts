import { CoindoorError } from "../../mod.ts";

/** A project cannot be made or packed. The message names the cause and the cure, and is fit to show. */
export class PackError extends CoindoorError {}

/** Turns a refusal by the file system into a `PackError`. Anything else stays as it is. */
export function asPackError(error: unknown): unknown {
  const isSystems = error instanceof Error && ("code" in error || /\(os error \d+\)/.test(error.message));
  if (!isSystems || error instanceof CoindoorError) return error;
  return new PackError(`${error.message}. Check the path and its permissions.`, { cause: error });
}
