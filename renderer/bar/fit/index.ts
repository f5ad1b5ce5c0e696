import type { BlocksContract } from '../../../electron/bar/contract';
import { useLook } from '../../look/apply';
import { useBlocks } from '../stores';
import { emOf, excessOf, fit, type Shortfall } from './steps';
import { fitWorkspaces } from './workspaces';

export type { Shortfall };

/** A title goes with less room than the first, and comes back with the second, so that it does not blink. */
const TITLE_EM = { least: 8, enough: 11 };
/** A line that is shorter by no more characters than this may soon be as long again. */
const WAVERING_CHARACTERS = 12;
const WAVERING_MS = 60_000;

/**
 * Keeps the bar within its window. A bar that has too little room is laid out again at once, but one that has gained
 * a little is left alone for a while, so that changing numbers do not switch it back and forth.
 * Returns a function that stops it.
 */
export function keepFitted(bar: HTMLElement, onFitted: (shortfall: Shortfall) => void): () => void {
  const view = bar.ownerDocument.defaultView ?? window;
  const titleRoom = bar.querySelector<HTMLElement>('.title-room');
  const frame = [bar, ...bar.querySelectorAll('.tray')];
  let fitted = extentOf(useBlocks.getState());
  let waveringTimer: number | undefined;

  const stopWaiting = (): void => {
    view.clearTimeout(waveringTimer);
    waveringTimer = undefined;
  };

  const resizes = new view.ResizeObserver((entries) => {
    if (entries.some(({ target }) => frame.includes(target)) || excessOf(bar)) {
      stopWaiting();
      fitted = extentOf(useBlocks.getState());
      onFitted(fit(bar));
      if (titleRoom && bar.dataset['fit']) offerSpareRoom(bar, titleRoom);
    } else if (bar.dataset['fit'] === 'crowded') {
      // Here a block that grows takes its room from the workspaces, and leaves no excess.
      fitWorkspaces(bar, emOf(bar));
    }
    if (titleRoom) showTitleIfUseful(titleRoom, emOf(bar));
  });
  for (const part of [...frame, ...bar.querySelectorAll('.title-room, .blocks')]) resizes.observe(part);

  // An observer reports a new target in the next frame, after React has drawn and before the paint.
  const fitNextFrame = (): void => {
    resizes.unobserve(bar);
    resizes.observe(bar);
  };

  // What is hidden or clipped resizes nothing, so it is the texts that tell when there is room again.
  const stopBlocks = useBlocks.subscribe((blocks) => {
    if (!bar.dataset['fit']) return;
    const { shape, characters } = extentOf(blocks);
    const lost = fitted.characters - characters;
    if (shape !== fitted.shape || lost > WAVERING_CHARACTERS) fitNextFrame();
    else if (lost > 0) waveringTimer ??= view.setTimeout(fitNextFrame, WAVERING_MS);
    else {
      fitted.characters = characters;
      stopWaiting();
    }
  });
  const stopLook = useLook.subscribe(fitNextFrame);
  bar.addEventListener('refit', fitNextFrame);
  bar.ownerDocument.fonts.addEventListener('loadingdone', fitNextFrame);

  return () => {
    resizes.disconnect();
    stopWaiting();
    stopBlocks();
    stopLook();
    bar.removeEventListener('refit', fitNextFrame);
    bar.ownerDocument.fonts.removeEventListener('loadingdone', fitNextFrame);
  };
}

/** Short forms often free far more than was lacking, and the title takes that. */
function offerSpareRoom(bar: HTMLElement, titleRoom: HTMLElement): void {
  bar.toggleAttribute('data-spare', bar.dataset['fit'] !== 'crowded');
  showTitleIfUseful(titleRoom, emOf(bar));
  if (excessOf(bar) || titleRoom.hasAttribute('data-cramped')) delete bar.dataset['spare'];
}

function showTitleIfUseful(room: HTMLElement, em: number): void {
  const neededEm = room.hasAttribute('data-cramped') ? TITLE_EM.enough : TITLE_EM.least;
  const title = room.querySelector('.title');
  const isCut = [title, ...(title?.children ?? [])].some(
    (part) => part && part.scrollWidth > part.clientWidth,
  );
  const fillsRoom = room.matches('.bar:not([data-style="islands"]) .bar-left > :last-child');
  room.toggleAttribute('data-cramped', (isCut || fillsRoom) && room.clientWidth < neededEm * em);
}

/** What decides how much room the blocks want, as far as it is known without layout. */
function extentOf(blocks: BlocksContract['state']): { shape: string; characters: number } {
  const ids = [...blocks.left, ...blocks.center, ...blocks.right];
  const texts = ids.map((id) => blocks[`text:${id}`]);
  const spans = texts.flatMap((text) => [...(text?.full ?? []), ...(text?.short ?? [])]);
  return {
    shape: JSON.stringify(ids.map((id) => [id, blocks[`block:${id}`]?.minWidth])),
    characters: spans.reduce((total, { text }) => total + text.length, 0),
  };
}
