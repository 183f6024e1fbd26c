/**
 * Makes a function that starts actions in the order of asking, while the shares that they take add up to at most
 * `capacity`.
 */
export function sharing(capacity: number): <T>(share: number, action: () => Promise<T>) => Promise<T> {
  const waiting: { share: number; start(): void }[] = [];
  let free = capacity;
  const startNext = (): void => {
    while (waiting.length > 0 && waiting[0].share <= free) {
      const { share, start } = waiting.shift()!;
      free -= share;
      start();
    }
  };
  return async (share, action) => {
    await new Promise<void>((start) => {
      waiting.push({ share, start });
      startNext();
    });
    try {
      return await action();
    } finally {
      free += share;
      startNext();
    }
  };
}

/** Makes a function that runs the actions given to it one at a time, in order. */
export function oneAtATime(): <T>(action: () => Promise<T>) => Promise<T> {
  const inTurn = sharing(1);
  return (action) => inTurn(1, action);
}
