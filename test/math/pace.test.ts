import { afterEach, expect, it, vi } from 'vitest';
import { finished, giveWay, mapInSteps, paced } from '../../src/math/pace.ts';
import { Recent } from '../../src/math/recent.ts';

afterEach(() => vi.restoreAllMocks());

/** A clock that moves only by the work that is done on it. */
async function workClock() {
  await new Promise((resolve) => setTimeout(resolve));
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  return (milliseconds) => void (now += milliseconds);
}

it('gives way once short computations in a row have held the thread for long, and not before', async () => {
  const work = await workClock();
  const { signal } = new AbortController();
  let [turned, done] = [false, 0];
  setTimeout(() => (turned = true));
  for (; done < 100 && !turned; done++) {
    await paced(mapInSteps([5], work), { signal });
    await giveWay(signal);
  }
  expect(done).toBeGreaterThan(5);
  expect(done).toBeLessThan(20);
});

it('keeps nothing of steps that were cancelled', async () => {
  const work = await workClock();
  const [recent, stop, started] = [new Recent(2), new AbortController(), []];
  const doubled = (value) => (started.push(value), work(100), 2 * value);
  const steps = () => recent.getInSteps('key', () => mapInSteps([1, 2, 3], doubled));
  setTimeout(() => stop.abort('enough'));
  await expect(paced(steps(), { signal: stop.signal })).rejects.toBe('enough');
  expect(started).toEqual([1]);
  expect([finished(steps()), finished(steps())]).toEqual([
    [2, 4, 6],
    [2, 4, 6],
  ]);
  expect(started).toEqual([1, 1, 2, 3]);
});
