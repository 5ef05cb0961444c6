/** Results are made to be shared, so no text in them may show where the user keeps things. */
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";

/** Takes the absolute `folders` out of a message, and puts it on one line. A file in one of them keeps its name. */
export function withoutFolders(message: string, folders: readonly string[]): string {
  const spellings = folders.filter((folder) => dirname(folder) !== folder)
    .flatMap((folder) => [folder, pathToFileURL(folder).href])
    .sort((a, b) => b.length - a.length);
  let text = message;
  for (const folder of spellings) {
    text = text.replace(
      new RegExp(`${RegExp.escape(folder)}([\\\\/]|(?![\\w-]))`, "g"),
      (_, slash) => slash ? "" : "[folder]",
    );
  }
  return text.replace(/(?<![.:])\n\s*/g, ". ").replace(/\s+/g, " ").trim();
}
