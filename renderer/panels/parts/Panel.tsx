import type { LucideIcon } from 'lucide-react';
import { createContext, use, type ReactNode } from 'react';
import type { Reading } from '../../../collectors/reading';

/** What a popover puts into its panel's header. */
export const HeaderControls = createContext<ReactNode>(null);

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
  const failure = use(ActionFailure);
  return (
    <section className="panel" data-panel={name} aria-label={title}>
      <header className="panel-header">
        <Icon className="panel-icon" aria-hidden />
        <h2 className="panel-title">{title}</h2>
        {controls ?? use(HeaderControls)}
        {figure !== undefined && <span className="panel-figure">{figure}</span>}
      </header>
      {children}
      {failure !== undefined && (
        <p className="panel-problem" data-status="error" role="alert">
          {failure}
        </p>
      )}
    </section>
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
