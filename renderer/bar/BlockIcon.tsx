import type { IconNode } from 'lucide';
import { createElement, memo, useEffect, useState, type ReactNode } from 'react';
import type { Icon } from '../../blocks/icon';
import { Spans } from './Spans';

export const BlockIcon = memo(function BlockIcon({ icon, title }: { icon: Icon; title?: string }): ReactNode {
  const { name, shapes, glyph } = icon;
  const named = useNamedShapes((shapes ?? glyph) ? undefined : name);
  if (glyph) {
    return (
      <span className="icon-glyph">
        <Spans spans={[{ text: glyph }]} />
      </span>
    );
  }
  return (
    <svg
      className="icon"
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-label={title}
    >
      {(shapes ?? named)?.map(([tag, attributes], key) => createElement(tag, { ...attributes, key }))}
    </svg>
  );
});

/** The whole of Lucide is loaded only if a config names an icon. */
function useNamedShapes(name: string | undefined): IconNode | undefined {
  const [shapes, setShapes] = useState<IconNode>();
  useEffect(() => {
    if (name)
      void import('./all-icons').then(({ shapesNamed }) =>
        setShapes(shapesNamed(name) ?? shapesNamed('circle-question-mark')),
      );
  }, [name]);
  return shapes;
}
