/** The two ways of saying something to the player. Both may be passed on without their object. */
export interface Notifier {
  /** Shows and logs something that matters. */
  readonly tell: (message: string) => void;
  /** Shows that something small has happened. */
  readonly confirm: (message: string) => void;
}
