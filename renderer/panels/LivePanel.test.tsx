// @vitest-environment happy-dom
import { Sun } from 'lucide-react';
import { act } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';
import { create } from 'zustand';
import { LivePanel } from './LivePanel';
import { Panel } from './parts/Panel';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

function draw(contents, error?) {
  const sent = [];
  const useStore = create<any>(() => ({ shown: { panels: [] }, 'good.word': 'fine' }));
  const connection = { useStore, send: (request) => sent.push(request) };
  const box = document.createElement('div');
  const panels = Object.entries<any>(contents).map(([name, Content]) => (
    <LivePanel key={name} {...{ name, connection, error }} block="7" drawing={{ title: name, Content }} />
  ));
  act(() => createRoot(box, { onCaughtError() {} }).render(panels));
  return { box, sent, useStore };
}

test('a panel that throws shows its error, beside one that is drawn', () => {
  const { box } = draw({ bad: ({ data }) => data.word.length, good: ({ data }) => <b>{data.word}</b> });
  expect(box.querySelector('[data-panel=bad] [data-status=error]').textContent).toContain('length');
  expect(box.querySelector('b').textContent).toBe('fine');
  expect(draw({ good: () => 'drawn' }, 'no data').box.textContent).toBe('goodno data');
});

test('a panel learns why its action failed, and shows it until one succeeds', async () => {
  let run;
  const { box, sent, useStore } = draw({
    good(props) {
      run = props.act;
      return (
        <Panel name="good" title="Good" icon={Sun}>
          text
        </Panel>
      );
    },
  });
  const answered = (failure?) =>
    act(() => {
      const outcome = run('set', { percent: 5 });
      useStore.setState({ outcomes: [{ serial: sent.at(-1).serial, failure }] });
      return outcome;
    });
  expect(await answered('not allowed')).toEqual({ failure: 'not allowed' });
  expect(sent).toMatchObject([{ type: 'act', block: '7', name: 'set', payload: { percent: 5 } }]);
  expect(box.querySelector('[role=alert]').textContent).toBe('not allowed');
  expect(await answered()).toEqual({});
  expect(box.querySelector('[role=alert]')).toBeNull();
});
