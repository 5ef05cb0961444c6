/** The viewers of palettes and of tiles. */
import { type TileSet, UsageError } from "../../../mod.ts";
import { cycled, type Item, type Page } from "../../session/interface/page.ts";
import { textPrompt } from "../../session/interface/prompts.ts";
import { t } from "../../session/language/translate.ts";
import { type Picture, turned } from "../../session/picture/picture.ts";
import { filled, grid, outline } from "./pictures.ts";
import { briefly, hex, layerName, livePage, type Subject, wrapped } from "./subject.ts";

const SWATCH = 11;
/** A page of tiles is so many pixels across and down, without the lines between them. */
const SHEET = 256;

export function palettesPage(subject: Subject): Page {
  const palettes = briefly(() => subject.inspector.palettes());
  let group = 0, palette = 0, pen = 0;
  const picture = briefly((group: number, palette: number, pen: number): Picture => {
    const { colors, size } = palettes()[group];
    const sheet = grid([...colors].map((color) => filled(SWATCH, SWATCH, color)), SWATCH, size, colors.length / size);
    outline(sheet, pen * (SWATCH + 1) + 1, palette * (SWATCH + 1) + 1, SWATCH, SWATCH);
    return sheet;
  });
  function items(): Item[] {
    const { layer, colors, size } = palettes()[group];
    const changeLayer = (step: number): void =>
      void ([group, palette, pen] = [wrapped(group, step, palettes().length), 0, 0]);
    return [
      { label: t("Layer"), value: layerName(layer), change: changeLayer },
      {
        label: t("Palette"),
        value: String(palette),
        change: (step) => palette = wrapped(palette, step, colors.length / size),
      },
      { label: t("Pen"), value: String(pen), change: (step) => pen = wrapped(pen, step, size) },
      { label: t("Colour"), value: `#${hex(colors[palette * size + pen], 6)}`, isDim: true },
    ];
  }
  return livePage(subject, { title: t("Palettes"), items, picture: () => picture(group, palette, pen) });
}

export function tilesPage(subject: Subject): Page {
  const { inspector, session: { av: { rotation } } } = subject, { tileSets } = inspector;
  let set = tileSets[0], page = 0, palette = 0;
  const columns = (): number => SHEET / set.side, perPage = (): number => columns() ** 2;
  const numbers = (): number[] =>
    Array.from({ length: Math.min(perPage(), set.count - page * perPage()) }, (_, i) => page * perPage() + i);
  const picture = briefly((layer: string, _page: number, palette: number): Picture => {
    const tiles = inspector.tiles(layer, numbers(), palette).map((tile) => turned(tile, rotation));
    return grid(tiles, set.side, columns(), columns());
  });
  function goTo(text: string): void {
    const number = /^(0x)?[0-9a-f]{1,8}$/i.test(text) ? parseInt(text, 16) : Infinity;
    if (number >= set.count) {
      throw new UsageError(t("Type a hexadecimal number up to {most}.", { most: hex(set.count - 1) }));
    }
    page = Math.floor(number / perPage());
  }
  /** Most of a ROM is of no interest, so a layer opens where its map has the most different tiles. */
  function open(chosen: TileSet): void {
    set = chosen;
    const cells = set.hasMap ? inspector.map(set.layer).cells.filter(({ tile }) => tile < set.count) : [];
    const distinct = new Map(cells.map((cell) => [cell.tile, cell])).values();
    const [fullest] = [...Map.groupBy(distinct, ({ tile }) => Math.floor(tile / perPage()))]
      .sort(([, a], [, b]) => b.length - a.length);
    [page, palette] = fullest ? [fullest[0], fullest[1].at(-1)!.palette] : [0, 0];
  }
  open(set);
  const items = (): Item[] => [
    {
      label: t("Layer"),
      value: layerName(set.layer),
      change: (step) => open(cycled(tileSets, set, step)),
    },
    {
      label: t("Tiles"),
      value: `${hex(page * perPage(), 4)}-${hex(numbers().at(-1) ?? 0, 4)}`,
      change: (step) => page = wrapped(page, step, Math.ceil(set.count / perPage()) || 1),
    },
    { label: t("Go to a tile"), choose: () => textPrompt(t("Go to a tile"), { placeholder: "C000" }, goTo) },
    { label: t("Palette"), value: String(palette), change: (step) => palette = wrapped(palette, step, set.palettes) },
  ];
  return livePage(subject, { title: t("Tiles"), items, picture: () => picture(set.layer, page, palette) });
}
