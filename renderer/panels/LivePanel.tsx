import { TriangleAlert } from 'lucide-react';
import { Component, memo, use, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Fields, PanelState, ShownPanel } from '../../electron/panels/contract';
import type { PanelDrawing } from './drawing';
import { ActionFailure, EmptyPanel } from './parts/Panel';
import { ConnectionOfPanel, requestAction, type PanelConnection } from './requests';

interface Props extends Omit<ShownPanel, 'column'> {
  connection: PanelConnection;
  drawing: PanelDrawing;
  /** Unset in the dashboard. */
  onClose?(): void;
}

/** Draws a panel from the data that it is sent. If gathering or drawing throws, it shows the error instead. */
export const LivePanel = memo(function LivePanel(props: Props): ReactNode {
  const { name, drawing, error } = props;
  const failed = (reason: string): ReactNode => (
    <EmptyPanel
      name={name}
      title={drawing.title}
      icon={TriangleAlert}
      reading={{ status: 'error', reason }}
    />
  );
  if (error !== undefined) return failed(error);
  return (
    <Boundary failed={failed}>
      <ConnectionOfPanel value={props.connection}>
        <Connected {...props} />
      </ConnectionOfPanel>
    </Boundary>
  );
});

/** One of the panels that the popover's own `includes`, once it has been gathered. */
export function IncludedPanel(props: Pick<Props, 'name' | 'drawing' | 'onClose'>): ReactNode {
  const connection = use(ConnectionOfPanel);
  if (!connection) throw new Error('a panel can be included only in another');
  const { useStore } = connection;
  const shown = useStore(useShallow((state) => state.shown?.panels.find(({ name }) => name === props.name)));
  return shown && <LivePanel {...shown} {...props} connection={connection} />;
}

function Connected({ connection, drawing: { Content }, name, block = '', onClose }: Props): ReactNode {
  const { useStore, send } = connection;
  const data = useStore(useShallow((state) => dataOf(state, name)));
  const [failure, setFailure] = useState<string>();
  return (
    <ActionFailure value={failure}>
      <Content
        data={data}
        inDashboard={!onClose}
        act={async (action: string, payload: unknown = {}) => {
          const outcome = await requestAction(connection, {
            type: 'act',
            block,
            name: action,
            payload: payload as Fields,
          });
          setFailure(outcome.failure);
          return outcome;
        }}
        signal={(request) => requestAction(connection, { type: 'signal', ...request })}
        close={() => onClose?.()}
        ask={(query) => send({ type: 'ask', panel: name, query: query as Fields })}
        copy={(text) => send({ type: 'copy', text })}
      />
    </ActionFailure>
  );
}

function dataOf(state: PanelState, name: string): object {
  const prefix = `${name}.`;
  const fields = Object.entries(state).filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(fields.map(([key, value]) => [key.slice(prefix.length), value]));
}

class Boundary extends Component<
  { failed(reason: string): ReactNode; children: ReactNode },
  { reason?: string }
> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    const { reason } = this.state;
    return reason === undefined ? this.props.children : this.props.failed(reason);
  }
}
