/** Gathers a region's instructions, and works out its entries and its loops. */
import { positionAfter, type Step } from "./step.ts";

/** A region stops growing at this many instructions, which bounds the time that compiling one takes. */
export const MOST_STEPS = 500;
/** No instruction is further than this from an entry. A wait is shorter, and so is never cut by one. */
const LONGEST_STRETCH = 32;

/** An instruction's place in its region. */
export class Node<S extends Step = Step> {
  /** Its place in the region's order; -1 until it has one. */
  index = -1;
  /** The nodes that it falls into and jumps to, if they are in the region. */
  after: Node<S> | undefined;
  target: Node<S> | undefined;
  /** True if the region's function can be entered here; and then its number among such places. */
  isEntry = false;
  entry = -1;
  /** The fewest instructions that lead here from an entry. */
  stretch: number = MOST_STEPS;
  /** True if it is reached otherwise than from the node before it. */
  isLabelled = false;
  /** If it heads a loop, the index of the loop's last node; otherwise -1. */
  loopEnd = -1;
  /** The head of the innermost loop that holds it, not counting one that it heads. */
  loop: Node<S> | undefined;

  constructor(readonly step: S) {}

  /** Whether it heads a loop that holds `node`. */
  holds(node: Node): boolean {
    return node.index >= this.index && node.index <= this.loopEnd;
  }
}

/** The instructions that become one WebAssembly function: roughly one routine of the guest. */
export interface Region<S extends Step = Step> {
  /** In reverse postorder: only the jumps that close loops go backwards, however the code lies in memory. */
  readonly nodes: readonly Node<S>[];
  /** In the same order, so the first is where the region starts. */
  readonly entries: readonly Node<S>[];
}

/**
 * Gathers what can be reached from `root` by falling through, jumping and returning from calls, up to where other
 * regions can be entered. Gives undefined if there is no instruction at `root`.
 */
export function findRegion<S extends Step>(
  root: number,
  decode: (position: number) => S | undefined,
  isEntryElsewhere: (position: number) => boolean,
): Region<S> | undefined {
  const byPosition = new Map<number, Node<S>>();
  const found: Node<S>[] = [];
  const reach = (position: number): Node<S> | undefined => {
    const known = byPosition.get(position);
    if (known || found.length === MOST_STEPS || position !== root && isEntryElsewhere(position)) return known;
    const step = decode(position), node = step && new Node(step);
    if (node) byPosition.set(position, found[found.length] = node);
    return node;
  };
  const first = reach(root);
  if (!first) return undefined;
  // Nearest first, so that a region which hits the limit still holds the loop that it started in.
  for (let i = 0; i < found.length; i++) {
    const node = found[i], { step } = node;
    if (step.next !== "none") node.after = reach(positionAfter(step));
    if (node.after && step.next === "resumes") node.after.isEntry = true;
    if (step.target !== undefined) node.target = reach(step.target);
    if (step.guesses) { for (const guess of step.guesses.map(reach)) if (guess) guess.isEntry = true; }
  }

  const nodes: Node<S>[] = [];
  first.isEntry = true;
  addInPostorder(first, byPosition, nodes);
  nodes.reverse();
  for (let i = 0; i < nodes.length; i++) nodes[i].index = i;
  nestLoops(nodes);
  spaceEntries(nodes);
  labelJumps(nodes);
  const entries: Node<S>[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node.isEntry) node.entry = entries.push(node) - 1;
    if (node.isEntry && i > 0) node.isLabelled = true;
  }
  return { nodes, entries };
}

/** The outermost loop that holds `target` but not `from`: a jump between them has to go in through its head. */
export function loopEnteredBy(from: Node | undefined, target: Node): Node | undefined {
  let outermost: Node | undefined;
  for (let head = target.loop; head && !(from && head.holds(from)); head = head.loop) outermost = head;
  return outermost;
}

/** What is added last comes first in the end, so an instruction is followed by the one that it falls into. */
function addInPostorder(node: Node | undefined, byPosition: ReadonlyMap<number, Node>, nodes: Node[]): void {
  if (!node || node.index >= 0) return;
  const { guesses } = node.step;
  node.index = 0;
  if (guesses) { for (const guess of guesses) addInPostorder(byPosition.get(guess), byPosition, nodes); }
  addInPostorder(node.target, byPosition, nodes);
  addInPostorder(node.after, byPosition, nodes);
  nodes.push(node);
}

/** A loop runs from its head to the last jump there, or further if it must to hold the whole of a loop inside it. */
function nestLoops(nodes: readonly Node[]): void {
  for (let i = 0; i < nodes.length; i++) {
    const { after, target } = nodes[i];
    if (after && after.index <= i) after.loopEnd = i;
    if (target && target.index <= i) target.loopEnd = i;
  }
  for (let i = nodes.length - 1; i >= 0; i--) {
    const head = nodes[i];
    // A slice can end anywhere, so a loop must be a place to come back in.
    if (head.loopEnd >= 0) head.isEntry = true;
    for (let inner = i + 1; inner <= head.loopEnd; inner = Math.max(inner, nodes[inner].loopEnd) + 1) {
      nodes[inner].loop = head;
      head.loopEnd = Math.max(head.loopEnd, nodes[inner].loopEnd);
    }
  }
}

/** The interpreter ends a slice anywhere, and then has to go on to an entry. */
function spaceEntries(nodes: readonly Node[]): void {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i], { after, target } = node;
    if (node.stretch >= LONGEST_STRETCH && after) node.isEntry = true;
    const stretch = node.isEntry ? 1 : node.stretch + 1;
    if (after && stretch < after.stretch) after.stretch = stretch;
    if (target && stretch < target.stretch) target.stretch = stretch;
  }
}

function labelJumps(nodes: readonly Node[]): void {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i], { after, target } = node;
    if (target && target.index > i) label(node, target);
    if (after && after.index > i && (after.index > i + 1 || node.loopEnd === i || after.loop !== innermostAt(node))) {
      label(node, after);
    }
  }
}

function innermostAt(node: Node): Node | undefined {
  return node.loopEnd >= 0 ? node : node.loop;
}

function label(from: Node, target: Node): void {
  target.isLabelled = true;
  if (loopEnteredBy(from, target)) target.isEntry = true;
}
