import { useMemo, type ReactNode } from 'react';
import type { ShownPart } from '../../../blocks/custom/panel';
import { spellQuantity } from '../../../format/quantity';
import { percent } from '../../../format/units';
import { BlockIcon } from '../../bar/BlockIcon';
import { Graph } from '../graph/Graph';
import { roundedUp, type Measure } from '../graph/scale';
import { Facts } from '../parts/Facts';
import { moveInList } from '../parts/list-keys';
import { Meter } from '../parts/Meter';
import { Slider } from '../parts/Slider';
import { Switch } from '../parts/Switch';

type PartWith<Key extends string> = Extract<ShownPart, Record<Key, unknown>>;
type Run = (action: string, argument?: string | number) => void;

export function spell(shown: string | number): string {
  return typeof shown === 'number' ? spellQuantity(shown, 'number') : shown;
}

export function CustomPart({ part, run }: { part: ShownPart; run: Run }): ReactNode {
  if ('figure' in part) return null;
  if ('graph' in part) return <History {...part} />;
  if ('list' in part) return <List {...part} run={run} />;
  if ('facts' in part) {
    const facts = Object.entries(part.facts).map(([label, fact]) => [
      label,
      fact === null || fact === undefined ? undefined : spell(fact),
    ]);
    return <Facts facts={Object.fromEntries(facts) as Record<string, ReactNode>} />;
  }
  if ('buttons' in part) {
    return (
      <div className="custom-buttons">
        {part.buttons.map(({ label, action, argument }, index) => (
          <button
            key={index}
            className="custom-button"
            disabled={!action}
            onClick={() => action && run(action, argument)}
          >
            <bdi>{label}</bdi>
          </button>
        ))}
      </div>
    );
  }
  const { label } = part;
  if ('switch' in part) {
    return (
      <Labelled
        label={label}
        end={
          <Switch
            label={label}
            isOn={part.switch}
            onChange={(isOn) => run(part.action, isOn ? 'on' : 'off')}
          />
        }
      />
    );
  }
  const amount = 'meter' in part ? part.meter : part.slider;
  return (
    <Labelled label={label} end={<span>{percent(amount)}</span>}>
      {'meter' in part ? (
        <Meter label={label} percent={amount} />
      ) : (
        <Slider label={label} percent={Math.max(amount, 0)} onChange={(next) => run(part.action, next)} />
      )}
    </Labelled>
  );
}

function Labelled({
  label,
  end,
  children,
}: {
  label: string;
  end?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="custom-part">
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{label}</bdi>
        </h3>
        {end}
      </div>
      {children}
    </div>
  );
}

function History({ graph, label, kind }: PartWith<'graph'>): ReactNode {
  const measure = useMemo(
    (): Measure => ({
      names: [label],
      format: (amount) => spellQuantity(amount, kind),
      top: (highest) => (kind === 'percent' ? Math.max(100, highest) : highest > 0 ? roundedUp(highest) : 1),
      bottom: (lowest) => (lowest < 0 ? -roundedUp(-lowest) : 0),
    }),
    [label, kind],
  );
  return (
    <Labelled label={label}>
      <Graph label={`History of ${label}`} points={graph} measure={measure} />
    </Labelled>
  );
}

function List({ list, run }: PartWith<'list'> & { run: Run }): ReactNode {
  const hasIcons = list.some(({ icon }) => icon);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list scrolls, by keyboard too
    <div className="custom-list" tabIndex={list.some(({ action }) => action) ? undefined : 0}>
      {list.map(({ label, note, icon, action, argument }, index) => {
        const content = (
          <>
            {hasIcons && (
              <span className="entry-icon" aria-hidden>
                {icon && <BlockIcon icon={icon} />}
              </span>
            )}
            <bdi className="entry-label">{label}</bdi>
            {note && <bdi className="entry-note">{note}</bdi>}
          </>
        );
        return action ? (
          <button key={index} className="entry" onKeyDown={moveInList} onClick={() => run(action, argument)}>
            {content}
          </button>
        ) : (
          <div key={index} className="entry">
            {content}
          </div>
        );
      })}
    </div>
  );
}
