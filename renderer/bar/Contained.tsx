import { Component, type ReactNode } from 'react';

interface Props {
  children: ReactNode;
  onFailure?(): void;
}

/** If its children throw, they go and the bar stays. React has no hook for this. */
export class Contained extends Component<Props, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override componentDidCatch(): void {
    this.props.onFailure?.();
  }

  override render(): ReactNode {
    return this.state.failed ? null : this.props.children;
  }
}
