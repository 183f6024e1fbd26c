import type { ReactiveController, ReactiveElement } from 'lit';

/** Whether an element is on the screen. The element is drawn again when that changes. */
export class InView implements ReactiveController {
  value = false;
  private readonly host: ReactiveElement;
  private readonly observer = new IntersectionObserver(
    (entries) => {
      this.value = entries.at(-1)!.isIntersecting;
      this.host.requestUpdate();
    },
    { rootMargin: '0px 0px -40px' },
  );

  constructor(host: ReactiveElement) {
    (this.host = host).addController(this);
  }

  hostConnected(): void {
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }
}
