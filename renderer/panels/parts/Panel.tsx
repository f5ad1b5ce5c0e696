import { ChevronLeft, type LucideIcon } from 'lucide-react';
import { createContext, use, type ReactNode } from 'react';
import type { Reading } from '../../../collectors/reading';

/** What a popover puts into its panel's header. */
export const HeaderControls = createContext<ReactNode>(null);

/** Set where the panel is a page of another, to which this leads back. */
export const WayBack = createContext<(() => void) | undefined>(undefined);

/** Why the panel's last action failed. */
export const ActionFailure = createContext<string | undefined>(undefined);

interface Props {
  name: string;
  title: string;
  icon: LucideIcon;
  /** The one figure that the panel is about. */
  figure?: ReactNode;
  controls?: ReactNode;
  children: ReactNode;
}

export function Panel({ name, title, icon: Icon, figure, controls, children }: Props): ReactNode {
  const goBack = use(WayBack);
  return (
    <section className="panel" data-panel={name} aria-label={title}>
      <header className="panel-header">
        {goBack ? (
          <button className="icon-button back-button" aria-label="Back" onClick={goBack}>
            <ChevronLeft aria-hidden />
          </button>
        ) : (
          <Icon className="panel-icon" aria-hidden />
        )}
        <h2 className="panel-title">{title}</h2>
        {controls ?? use(HeaderControls)}
        {figure !== undefined && <span className="panel-figure">{figure}</span>}
      </header>
      {children}
      <Failure />
    </section>
  );
}

/** Why the last action failed, if it did. `of` names the control where several panels stand together. */
export function Failure({ of }: { of?: string }): ReactNode {
  const failure = use(ActionFailure);
  if (failure === undefined) return null;
  return (
    <p className="panel-problem" data-status="error" role="alert">
      {of ? `${of}: ${failure}` : failure}
    </p>
  );
}

/** A panel whose reading has no value: it says why. */
export function EmptyPanel({
  reading,
  ...panel
}: Pick<Props, 'name' | 'title' | 'icon'> & { reading: Reading<unknown> | undefined }): ReactNode {
  return (
    <Panel {...panel} controls={false}>
      <Problem reading={reading} />
    </Panel>
  );
}

export function Problem({ reading }: { reading: Reading<unknown> | undefined }): ReactNode {
  if (reading?.status === 'ok') return null;
  return (
    <p className="panel-problem" data-status={reading?.status}>
      {reading?.reason ?? 'Reading…'}
    </p>
  );
}
