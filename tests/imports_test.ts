import { assertEquals } from "@std/assert";
import { globSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** By source file, the files that it imports: types and lazy imports too. */
function importsOfSource() {
  const files = globSync("{core,frontend,host,plugins}/**/*.ts", { cwd: ROOT }).map((file) =>
    file.replaceAll("\\", "/")
  );
  return new Map(files.map((file) => {
    const paths = Deno.readTextFileSync(`${ROOT}/${file}`).matchAll(/(?:from |import\(?\s*)"(\.[^"]+\.ts)"/g);
    return [file, [...paths].map(([, path]) => posix.join(posix.dirname(file), path))];
  }));
}

function circlesIn(graph) {
  const [circles, done] = [[], new Set()];
  const visit = (node, path) => {
    if (path.includes(node)) return circles.push([...path.slice(path.indexOf(node)), node].join(" > "));
    if (done.has(node)) return;
    for (const next of new Set(graph.get(node) ?? [])) visit(next, [...path, node]);
    done.add(node);
  };
  for (const node of graph.keys()) visit(node, []);
  return circles;
}

Deno.test("a circle is found, and a diamond is none", () => {
  assertEquals(circlesIn(new Map([["a", ["b"]], ["b", ["c"]], ["c", ["b"]]])), ["b > c > b"]);
  assertEquals(circlesIn(new Map([["a", ["b", "c"]], ["b", ["d"]], ["c", ["d"]]])), []);
});

Deno.test("no source file imports itself, by however long a way", () => {
  assertEquals(circlesIn(importsOfSource()), []);
});

Deno.test("each room of the session imports only from those before it", () => {
  const rooms = [
    "language",
    "files",
    "settings",
    "picture",
    "input",
    "saves",
    "play",
    "library",
    "drawing",
    "interface",
    "pages",
  ];
  const rankOf = (file) => {
    const [, room] = file.match(/^frontend\/session\/(?:(\w+)\/)?/) ?? [];
    return room === undefined ? file.startsWith("frontend/session/") ? rooms.length : -1 : rooms.indexOf(room);
  };
  const upward = [...importsOfSource()].filter(([file]) => file.startsWith("frontend/session/")).flatMap((
    [file, imports],
  ) =>
    imports.filter((other) => other !== "mod.ts" && (rankOf(other) < 0 || rankOf(other) > rankOf(file)))
      .map((other) => `${file} > ${other}`)
  );
  assertEquals(upward, []);
});
