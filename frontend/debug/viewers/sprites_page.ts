import type { SpriteView } from "../../../mod.ts";
import type { Item, Page } from "../../session/interface/page.ts";
import { t } from "../../session/language/translate.ts";
import { type Picture, turned } from "../../session/picture/picture.ts";
import { filled, outline, paste } from "./pictures.ts";
import { briefly, listFields, livePage, PLAYBACK_ITEMS, type Subject } from "./subject.ts";

const GAP = 8;

/** The sprite list. Beside it are the screen, with a line round the selected sprite, and that sprite's own picture. */
export function spritesPage(subject: Subject): Page {
  const { app: { menu }, inspector } = subject;
  const sprites = briefly(() => inspector.sprites());
  const picture = briefly((row: number) => drawSelected(subject, sprites()[row]));
  function items(): Item[] {
    if (sprites().length === 0) return [{ label: t("There are no sprites"), isDim: true }];
    return sprites().map(({ index, x, y, width, height, fields }) => ({
      label: `${index}:  ${width} × ${height}`,
      value: `${x}, ${y}`,
      help: listFields(fields),
    }));
  }
  const selectedRow = (): number => menu.view.selected - PLAYBACK_ITEMS;
  return livePage(subject, { title: t("Sprites"), items, picture: () => picture(selectedRow()) });
}

function drawSelected({ session: { timeline, av } }: Subject, sprite: SpriteView | undefined): Picture {
  const raster = { ...timeline.picture, pixels: timeline.picture.pixels.slice() };
  if (sprite) outline(raster, sprite.x, sprite.y, sprite.width, sprite.height);
  const screen = turned(raster, av.rotation), own = sprite ? turned(sprite.draw(), av.rotation) : filled(0, 0);
  // The room for it is the same for most sprites, so that the screen stays still as the selection moves.
  const room = Math.max(own.height, screen.height >> 1), width = Math.max(screen.width, own.width);
  const picture = filled(width, screen.height + GAP + room);
  const factor = Math.max(1, Math.floor(Math.min(room / own.height, width / own.width, 4)));
  paste(picture, screen, width - screen.width >> 1, 0);
  paste(picture, enlarged(own, factor), width - own.width * factor >> 1, screen.height + GAP);
  return picture;
}

function enlarged({ pixels, width, height }: Picture, factor: number): Picture {
  const across = width * factor, large = filled(across, height * factor);
  large.pixels.forEach((_, i) =>
    large.pixels[i] = pixels[(i / across / factor | 0) * width + (i % across / factor | 0)]
  );
  return large;
}
