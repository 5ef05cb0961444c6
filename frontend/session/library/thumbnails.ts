/** Tiles' pictures. They are read one a frame, so that scrolling never waits for many. */
import { CoindoorError } from "../../../mod.ts";
import type { Picture } from "../picture/picture.ts";

/** About two screens of tiles. */
const MOST_KEPT = 80;

export type PictureReader = () => Picture | undefined | Promise<Picture | undefined>;

export class Thumbnails {
  readonly #tell: (message: string) => void;
  /** The one used last comes last. */
  readonly #pictures = new Map<string, Picture | undefined>();
  readonly #wanted = new Map<string, readonly PictureReader[]>();
  readonly #complaints = new Set<string>();
  #isReading = false;

  constructor(tell: (message: string) => void) {
    this.#tell = tell;
  }

  get isBusy(): boolean {
    return this.#isReading || this.#wanted.size > 0;
  }

  /** The picture, if it has been read. If not, it is asked for: from the first of the readers that has one. */
  get(key: string, readers: () => readonly PictureReader[]): Picture | undefined {
    const picture = this.#pictures.get(key);
    if (this.#pictures.delete(key)) this.#pictures.set(key, picture);
    else if (!this.#wanted.has(key)) this.#wanted.set(key, readers());
    return picture;
  }

  /**
   * Reads one picture that was asked for, and forgets the other requests: a tile that is still in sight asks again when
   * it is next painted. Gives false if there was none to read.
   */
  async readNext(): Promise<boolean> {
    const [next] = this.#wanted;
    if (!next || this.#isReading) return false;
    this.#isReading = true;
    const [key, readers] = next;
    let picture: Picture | undefined;
    for (const read of readers) picture ??= await this.#tried(read);
    this.#pictures.set(key, picture);
    const kept = [...this.#pictures].filter(([, each]) => each);
    if (kept.length > MOST_KEPT) this.#pictures.delete(kept[0][0]);
    this.#wanted.clear();
    this.#isReading = false;
    return true;
  }

  clear(): void {
    this.#pictures.clear();
    this.#wanted.clear();
  }

  async #tried(read: PictureReader): Promise<Picture | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      if (!this.#complaints.has(error.message)) this.#tell(error.message);
      this.#complaints.add(error.message);
    }
  }
}
