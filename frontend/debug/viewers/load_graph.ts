/** How much of each frame a CPU used: as a page, and as a graph over the game. */
import { cycled, type Item, type Overlay, type Page } from "../../session/interface/page.ts";
import { t } from "../../session/language/translate.ts";
import type { Picture } from "../../session/picture/picture.ts";
import { fillBox, filled } from "./pictures.ts";
import { livePage, type Subject } from "./subject.ts";

const FRAMES = 180;
const HEIGHT = 64;
const Color = { RULE: 0x3a3e4a, BAR: 0x50c878, FULL: 0xf05048 } as const;
/** A frame this full has probably made the game slow down. */
const FULL = 0.98;

export class LoadGraph {
  readonly #subject: Subject;
  #cpu: string;
  #isPageOpen = false;
  #isOverGame = false;
  /** The oldest first. */
  #loads: number[] = [];
  #picture: Picture | undefined;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.#cpu = subject.inspector.cpus[0];
  }

  page(): Page {
    const changeCpu = (step: number): void => {
      this.#cpu = cycled(this.#subject.inspector.cpus, this.#cpu, step);
      this.#restart();
    };
    const items = (): Item[] => [
      {
        label: t("CPU"),
        value: this.#cpu === "main" ? t("Main") : this.#cpu.toUpperCase(),
        help: t("Each bar is a frame. Sleeping and waiting in a loop count as free time."),
        change: changeCpu,
      },
      { label: t("Show over the game"), isOn: this.#isOverGame, change: () => this.#isOverGame = !this.#isOverGame },
      ...this.#figures().map(([label, value]) => ({ label, value, isDim: true })),
    ];
    const onClose = (): void => {
      this.#isPageOpen = false;
      if (!this.#isOverGame) this.#restart();
    };
    this.#isPageOpen = true;
    if (!this.#isOverGame) this.#restart();
    return livePage(this.#subject, { title: t("CPU use"), items, picture: () => this.#graph(), onClose });
  }

  overlays(): Overlay[] {
    return this.#isOverGame ? [{ corner: "top-right", rows: this.#figures(), picture: this.#graph() }] : [];
  }

  /** Measuring slows the emulation, so it goes on only while something shows it. */
  #restart(): void {
    this.#loads = [];
    this.#picture = undefined;
    this.#subject.inspector.measureLoad(this.#isPageOpen || this.#isOverGame ? this.#add : undefined, this.#cpu);
  }

  readonly #add = (load: number): void => {
    if (this.#loads.push(load) > FRAMES) this.#loads.shift();
    this.#picture = undefined;
  };

  #figures(): [label: string, value: string][] {
    const loads = this.#loads, percent = (load = 0): string => loads.length > 0 ? `${Math.round(100 * load)}%` : "-";
    return [
      [t("Last frame"), percent(loads.at(-1))],
      [t("Average"), percent(loads.reduce((sum, load) => sum + load, 0) / loads.length)],
      [t("Peak"), percent(Math.max(...loads))],
    ];
  }

  #graph(): Picture {
    if (this.#picture) return this.#picture;
    const picture = this.#picture = filled(FRAMES, HEIGHT);
    for (let y = 0; y < HEIGHT; y += HEIGHT / 4) fillBox(picture, 0, y, FRAMES, 1, Color.RULE);
    this.#loads.forEach((load, i, { length }) => {
      const height = Math.ceil(load * HEIGHT);
      fillBox(picture, FRAMES - length + i, HEIGHT - height, 1, height, load >= FULL ? Color.FULL : Color.BAR);
    });
    return picture;
  }
}
