import type { ReactNode } from 'react';
import type { Options } from '../../blocks/options';
import type { ArgumentsOf, PanelType } from '../../blocks/panel';
import type { SignalRequest } from '../../collectors/processes/signal';
import type { RangeName } from '../../history/points';

/** What a panel is drawn from. `Declared` is the type of what blocks/TOPIC/panel.ts exports. */
export type PanelProps<Declared> =
  Declared extends PanelType<infer Type, infer Data, infer Query>
    ? {
        data: Data;
        inDashboard: boolean;
        /**
         * Runs an action of the panel's block, and resolves when it has ended. `failure` is the cause if it failed,
         * which `Panel` also shows until the next action.
         */
        act<Name extends keyof ArgumentsOf<Type> & string>(
          name: Name,
          payload?: ArgumentsOf<Type>[Name],
        ): Promise<{ failure?: string }>;
        /** Signals processes of the row that is chosen in the process list. */
        signal(request: SignalRequest): Promise<{ failure?: string }>;
        /** Closes the popover; an action that is under way goes on. It does nothing in the dashboard. */
        close(): void;
        /** Sets the `query` that `gather` is given. */
        ask(query: Options<Query>): void;
        /** Copies one of the panel's `copyable` texts. */
        copy(text: string): void;
      }
    : never;

/** What renderer/panels/TOPIC exports as its default. */
export interface PanelDrawing<Declared = PanelType> {
  /** The popover's accessible name. */
  title: string;
  Content(props: PanelProps<Declared>): ReactNode;
  /** Its own styles, imported with `?inline`. */
  sheet?: string;
  /** The popover is 300 pixels wide, not 380. */
  isNarrow?: boolean;
  /** For a panel with a graph: the popover gets a range switch, which starts here. */
  firstRange?: RangeName;
}
