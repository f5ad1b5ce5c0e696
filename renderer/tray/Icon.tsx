import type { ReactNode } from 'react';
import type { IconImage } from '../../system/icons/contract';

/** Another program's image. As an image or a mask, an SVG can neither run scripts nor load anything. */
export function Icon({ icon, className }: { icon: IconImage; className: string }): ReactNode {
  if (!icon.symbolic) return <img className={className} src={icon.url} alt="" draggable={false} />;
  const style = { mask: `url("${icon.url}") center / contain no-repeat`, background: 'currentColor' };
  return <span className={className} style={style} />;
}
