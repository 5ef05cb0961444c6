import { type Inputs, NO_INPUTS, type ScriptPlayer } from "../session/input/input_script.ts";

/**
 * An input file as a peer reads it. Its frames are the game's, whatever the input delay and whenever the peer joined,
 * so that the game equals a plain run of all the players' files.
 */
export function readerOf(script: ScriptPlayer, tell: (message: string) => void): (frame: number) => Inputs {
  const others = [...script.changes.values()].some((inputs) => [...inputs.keys()].some((id) => /^p[2-9]\./.test(id)));
  if (others) tell("Online, an input file moves only your own seat, which it calls p1. The rest is passed over.");
  let held = NO_INPUTS;
  return (frame): Inputs => {
    while (script.frame <= frame) held = script.next();
    return held;
  };
}
