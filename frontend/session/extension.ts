import type { Item, Overlay } from "./interface/page.ts";
import type { MenuPlace } from "./pages/context.ts";
import type { GameSession } from "./play/game_session.ts";

/** A feature that lies outside the session, such as online play, and joins it through `App.extend`. */
export interface Extension {
  /** Items to add to one of the menu's pages. They may lead to pages of the extension's own. */
  menuItems?(place: MenuPlace, session: GameSession | undefined): Item[];
  /** Asked for at every frame while the menu is shut. */
  overlays?(session: GameSession): readonly Overlay[];
  /** A game has been loaded, and has not yet run a frame. */
  gameStarted?(session: GameSession): void;
  /** The game is about to give way to another, or the program to end. */
  gameEnding?(session: GameSession): void;
}
