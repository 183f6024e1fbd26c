/**
 * Lets a test press Stop however fast the machine is. Pass `canHoldWork` to `open` as `before`. Between `holdWork` and
 * `releaseWork` the page hears the progress of its workers' tasks, which has a channel of its own, but not their ends.
 */
export const canHoldWork = (page) =>
  page.addInitScript(() => {
    globalThis.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener('message', (event) => {
          if (!globalThis.heldAnswers) return;
          event.stopImmediatePropagation();
          globalThis.heldAnswers.push(() => this.dispatchEvent(new MessageEvent('message', { data: event.data })));
        });
      }
    };
  });

export const holdWork = (page) => page.evaluate(() => void (globalThis.heldAnswers = []));

export const releaseWork = (page) =>
  page.evaluate(() => {
    const held = globalThis.heldAnswers;
    globalThis.heldAnswers = undefined;
    for (const deliver of held) deliver();
  });
