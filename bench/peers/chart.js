import { Plot } from 'ficklab';

/** A dot for each of the results, which are `{ title, peer, ratio }`. Left of the dashed line, the peer is faster. */
export function chartOf(results) {
  const titles = [...new Set(results.map(({ title }) => title))].toReversed();
  const level = { name: 'level', y: titles, x: titles.map(() => 1), style: 'dashed', color: 'gray', size: 1 };
  const series = [...new Set(results.map(({ peer }) => peer))].map((peer) => {
    const ratioOf = (title) => results.find((result) => result.peer === peer && result.title === title)?.ratio ?? NaN;
    return { name: peer.name, y: titles, x: titles.map(ratioOf), size: 11 };
  });
  return Plot.scatter([...series, level], {
    title: "ficklab's speed over each peer's, on one thread",
    x: { label: 'times as fast', log: true },
    width: 760,
    height: 520,
  });
}
