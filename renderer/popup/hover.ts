/** How long the pointer rests on an element before its tooltip shows. */
const REST_MS = 500;
/** A tooltip outlasts the gap between two neighbours, so that it moves on without another rest. */
const LINGER_MS = 100;

export interface Hover {
  anchor: HTMLElement;
  text: string;
}

/** Reports the `data-KEY` that the pointer rests on inside `root`, and each change to it. Returns a function that stops it. */
export function followHover(
  root: HTMLElement,
  onHover: (hover: Hover | undefined) => void,
  key = 'tooltip',
): () => void {
  const view = root.ownerDocument.defaultView ?? window;
  let target: HTMLElement | null = null;
  let isShown = false;
  let timer: number | undefined;
  const changes = new view.MutationObserver(() => show());

  function hide(): void {
    view.clearTimeout(timer);
    changes.disconnect();
    isShown = false;
    onHover(undefined);
  }

  function show(): void {
    const text = target?.isConnected && target.dataset[key];
    if (!target || !text) return hide();
    isShown = true;
    // The children too, to learn when the element is removed from under the pointer.
    changes.observe(root, { subtree: true, childList: true, attributeFilter: [`data-${key}`] });
    onHover({ anchor: target, text });
  }

  function moveTo(element: EventTarget | null): void {
    const next = (element as Element | null)?.closest<HTMLElement>(`[data-${key}]`) ?? null;
    if (next === target) return;
    target = next;
    view.clearTimeout(timer);
    if (next && isShown) show();
    else if (next) timer = view.setTimeout(show, REST_MS);
    else if (isShown) timer = view.setTimeout(hide, LINGER_MS);
  }

  const stop = new view.AbortController();
  const options = { signal: stop.signal, capture: true, passive: true };
  root.addEventListener('mouseover', (event) => moveTo(event.target), options);
  root.addEventListener('mouseout', (event) => moveTo(event.relatedTarget), options);
  root.addEventListener('mousedown', hide, options);
  return () => {
    stop.abort();
    hide();
  };
}
