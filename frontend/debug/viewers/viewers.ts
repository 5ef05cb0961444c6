/** One game's viewers, and what they remember between visits. */
import type { Item, Overlay, Page } from "../../session/interface/page.ts";
import { t } from "../../session/language/translate.ts";
import { turned } from "../../session/picture/picture.ts";
import { palettesPage, tilesPage } from "./graphics_pages.ts";
import { LoadGraph } from "./load_graph.ts";
import { mapsPage } from "./maps_page.ts";
import { SearchPage } from "./search_page.ts";
import { spritesPage } from "./sprites_page.ts";
import { briefly, layerName, listFields, livePage, type Subject } from "./subject.ts";

export class Viewers {
  readonly #subject: Subject;
  readonly #load: LoadGraph;
  readonly #hidden = new Set<string>();
  #search: SearchPage | undefined;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.#load = new LoadGraph(subject);
  }

  /** Lists those viewers for which the machine has something to show. */
  page(): Page {
    const subject = this.#subject, { inspector, session } = subject, { tileSets, layers } = inspector;
    const offers: [isOffered: boolean, item: Item][] = [
      [inspector.palettes().length > 0, { label: t("Palettes"), icon: "palette", choose: () => palettesPage(subject) }],
      [tileSets.length > 0, { label: t("Tiles"), icon: "grid_on", choose: () => tilesPage(subject) }],
      [tileSets.some(({ hasMap }) => hasMap), { label: t("Maps"), icon: "map", choose: () => mapsPage(subject) }],
      [
        layers.some((layer) => layer.endsWith("sprites")),
        { label: t("Sprites"), icon: "flight", choose: () => spritesPage(subject) },
      ],
      [layers.length > 0, { label: t("Layers"), icon: "layers", choose: () => this.#layersPage() }],
      [inspector.voices().length > 0, { label: t("Voices"), icon: "graphic_eq", choose: () => voicesPage(subject) }],
      [inspector.cpus.length > 0, { label: t("CPU use"), icon: "speed", choose: () => this.#load.page() }],
      [
        session.core.list_memory().includes("main_ram"),
        { label: t("Search RAM"), icon: "search", choose: () => this.searchPage() },
      ],
    ];
    return { title: t("Viewers"), items: () => offers.filter(([isOffered]) => isOffered).map(([, item]) => item) };
  }

  searchPage(): Page {
    return this.#search ??= new SearchPage(this.#subject);
  }

  overlays(): Overlay[] {
    const hidden = [...this.#hidden].map((layer) => t("Hidden: {layer}", { layer: layerName(layer) }));
    return [...this.#load.overlays(), ...hidden.length > 0 ? [{ corner: "top-left", rows: hidden } as const] : []];
  }

  #layersPage(): Page {
    const { app, session, inspector } = this.#subject, hidden = this.#hidden;
    const toggle = (layer: string): void => {
      if (!hidden.delete(layer)) hidden.add(layer);
      inspector.hide([...hidden]);
      if (app.playback.isPaused && !session.restriction) session.timeline.redraw();
    };
    return livePage(this.#subject, {
      title: t("Layers"),
      items: () =>
        inspector.layers.map((layer) => ({
          label: layerName(layer),
          isOn: !hidden.has(layer),
          change: () => toggle(layer),
        })),
      picture: () => turned(session.timeline.picture, session.av.rotation),
    });
  }
}

function voicesPage(subject: Subject): Page {
  // A voice without a pitch has never been used.
  const voices = briefly(() => subject.inspector.voices().filter(({ hz }) => hz > 0));
  const items = (): Item[] =>
    voices().map(({ name, volume, hz, fields }) => ({
      label: `${name}:  ${Math.round(hz)} Hz`,
      level: volume,
      value: `${Math.round(100 * volume)}%`,
      help: listFields(fields),
      isDim: volume === 0,
    }));
  return livePage(subject, { title: t("Voices"), layout: "list", items });
}
