/** A failure that the user can mend. Its message names the cause and the cure, and is fit to show as it is. */
export class CoindoorError extends Error {
  /** The name of the error's class. */
  override name: string = "CoindoorError";
}

/** A game cannot be loaded: it is not recognised, or a file of it is missing, short or damaged. */
export class RomError extends CoindoorError {
  /** The name of the error's class. */
  override name: string = "RomError";
}

/** A save state or saved battery RAM is refused. The running game is untouched. */
export class StateError extends CoindoorError {
  /** The name of the error's class. */
  override name: string = "StateError";
}

/** A call names an option, value, control or memory region that does not exist, or needs a game and has none. */
export class UsageError extends CoindoorError {
  /** The name of the error's class. */
  override name: string = "UsageError";
}
