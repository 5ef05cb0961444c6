/// <reference lib="dom" />
/** Keeps the page's own HTML in the player's language. */
import type { Language } from "../session/language/languages.ts";
import { t } from "../session/language/translate.ts";

const ATTRIBUTES = ["aria-label", "title"];

/** Notes the texts that the page has now, and gives a function that words them in a language. */
export function connectPageLanguage(): (language: Language) => void {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), nodes: Node[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  for (const name of ATTRIBUTES) {
    for (const element of document.querySelectorAll(`[${name}]`)) nodes.push(element.getAttributeNode(name)!);
  }
  const originals = nodes.map((node) => [node, node.nodeValue!.replace(/\s+/g, " ")] as const);
  return (language) => {
    if (document.documentElement.lang === language) return;
    document.documentElement.lang = language;
    for (const [node, text] of originals) node.nodeValue = text.replace(/\S.*\S/, (english) => t(english));
  };
}
