/** The first of those with the highest scores, of which each counts only where the ones before it are equal. */
export function best<T>(items: readonly T[], scores: (item: T) => number[]): T | undefined {
  const scored = items.map((item) => ({ item, scores: scores(item) }));
  return scored.sort((a, b) => a.scores.map((score, i) => b.scores[i] - score).find(Boolean) ?? 0)[0]?.item;
}
