import type { Label } from "../wasm/code.ts";
import type { Flow } from "./flow.ts";
import type { Step } from "./translator.ts";

/** A region stops growing at this many instructions, which bounds the time that compiling one takes. */
const MOST_STEPS = 600;
/** An entry's number has to fit in a byte. */
const MOST_ENTRIES = 256;

/** An instruction's place in its region. */
export class Node<S extends Step = Step> {
  /** Its place in the region's order; -1 until it has one. */
  index = -1;
  /** Its number among the places where the region's function can be entered, or -1. */
  entry = -1;
  /** The index of the first and of the last instruction that jumps here; -1 if none does. */
  firstJumper = -1;
  lastJumper = -1;
  /** True if it heads a loop that is entered nowhere else, which can then be a WebAssembly loop. */
  headsPlainLoop = false;
  /** The block that ends before it, and the loop that starts with it. */
  label: Label = 0;
  loop: Label = 0;
  /** What is known on all of the ways here that were emitted so far. */
  flow: Flow | undefined;

  constructor(readonly step: S) {}

  get isLabelled(): boolean {
    return this.entry >= 0 || this.firstJumper >= 0;
  }

  get headsLoop(): boolean {
    return this.lastJumper >= this.index;
  }
}

/** The instructions that become one WebAssembly function: roughly one routine of the guest. */
export interface Region<S extends Step = Step> {
  /** In reverse postorder: only the jumps that close loops go backwards, however the code lies in memory. */
  readonly nodes: readonly Node<S>[];
  readonly byPosition: ReadonlyMap<number, Node<S>>;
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
  const entered = [root];
  // Nearest first, so that a region which hits the limit still holds the loop that it started in.
  const waiting = [root];
  for (let i = 0; i < waiting.length && byPosition.size < MOST_STEPS; i++) {
    const position = waiting[i];
    const step = byPosition.has(position) || i > 0 && isEntryElsewhere(position) ? undefined : decode(position);
    if (!step) continue;
    byPosition.set(position, new Node(step));
    if (step.next !== "none") waiting.push(positionAfter(step));
    if (step.next === "resumes") entered.push(positionAfter(step));
    if (step.target !== undefined) waiting.push(step.target);
    if (step.guesses) {
      waiting.push(...step.guesses);
      entered.push(...step.guesses);
    }
  }
  if (byPosition.size === 0) return undefined;

  const nodes: Node<S>[] = [];
  addInPostorder(root, byPosition, nodes);
  link(nodes.reverse(), byPosition);
  const loopHeads = nodes.filter((node) => node.headsLoop);
  const entries: Node<S>[] = [];
  for (const node of [...entered.map((position) => byPosition.get(position)), ...loopHeads]) {
    if (node && node.entry < 0 && entries.length < MOST_ENTRIES) node.entry = entries.push(node) - 1;
  }
  for (const head of loopHeads) head.headsPlainLoop = isPlainLoop(nodes, head);
  return { nodes, byPosition, entries };
}

export function positionAfter({ position, length }: Step): number {
  return position + length | 0;
}

/** What is added last comes first in the end, so an instruction is followed by the one that it falls into. */
function addInPostorder<S extends Step>(
  position: number,
  byPosition: ReadonlyMap<number, Node<S>>,
  nodes: Node<S>[],
): void {
  const node = byPosition.get(position);
  if (!node || node.index >= 0) return;
  const { step } = node;
  node.index = 0;
  if (step.guesses) { for (const guess of step.guesses) addInPostorder(guess, byPosition, nodes); }
  if (step.target !== undefined) addInPostorder(step.target, byPosition, nodes);
  if (step.next !== "none") addInPostorder(positionAfter(step), byPosition, nodes);
  nodes.push(node);
}

function link(nodes: readonly Node[], byPosition: ReadonlyMap<number, Node>): void {
  const jump = (from: number, position: number): void => {
    const target = byPosition.get(position);
    if (!target) return;
    if (target.firstJumper < 0) target.firstJumper = from;
    target.lastJumper = from;
  };
  for (let i = 0; i < nodes.length; i++) {
    const { step } = nodes[i];
    const after = positionAfter(step);
    nodes[i].index = i;
    if (step.target !== undefined) jump(i, step.target);
    if (step.next !== "none" && nodes[i + 1]?.step.position !== after) jump(i, after);
  }
}

function isPlainLoop(nodes: readonly Node[], head: Node): boolean {
  for (let i = head.index + 1; i <= head.lastJumper; i++) {
    const { entry, firstJumper, headsLoop } = nodes[i];
    if (entry >= 0 || headsLoop || firstJumper >= 0 && firstJumper < head.index) return false;
  }
  return true;
}
