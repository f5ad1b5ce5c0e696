import { AppWindow } from 'lucide-react';
import { finestScale } from '../../open-document';
import { useLayoutEffect, useState, type ReactNode } from 'react';
import type { IconId } from '../../../electron/programs/contract';
import { addSheets } from '../../look/add-sheets';
import { Icon } from '../../tray/Icon';
import css from './icons.css?inline';
import { send, usePrograms } from './store';

const styledDocuments = new WeakSet<Document>();
let reportedPx: number | undefined;

export function ProgramIcon({ id }: { id: IconId }): ReactNode {
  const icon = usePrograms((state) => state[`icon:${id}`]);
  return icon ? <Icon icon={icon} className="program-icon" /> : <AppWindow className="program-icon" />;
}

export function WorkspaceIcons({ workspace }: { workspace: number }): ReactNode {
  const programs = usePrograms((state) => state[`workspace:${workspace}`]);
  const [row, setRow] = useState<HTMLElement | null>(null);
  useLayoutEffect(() => {
    const bar = row?.closest('.bar');
    // A bar that is short of room may hide these, and then no size changes that would tell it.
    const refit = (): void => void bar?.dispatchEvent(new Event('refit'));
    refit();
    return refit;
  }, [row, programs]);
  useMeasured(row);
  return (
    programs && (
      <span ref={setRow} className="workspace-programs">
        {programs.icons.map((id, index) => (
          <ProgramIcon key={index} id={id} />
        ))}
        {programs.more > 0 && <span className="workspace-more">+{programs.more}</span>}
      </span>
    )
  );
}

/** It keeps its room while the icon is looked for, so that the title does not jump. */
export function TitleIcon({ window }: { window: number }): ReactNode {
  const id = usePrograms((state) => state[`window:${window}`]);
  const [box, setBox] = useState<HTMLElement | null>(null);
  useMeasured(box);
  return (
    <span ref={setBox} className="title-icon">
      {id === undefined ? <span className="program-icon" /> : <ProgramIcon id={id} />}
    </span>
  );
}

/** Styles the icons in `box`, and tells the main process which size of image to pick for them. */
function useMeasured(box: HTMLElement | null): void {
  useLayoutEffect(() => {
    const view = box?.ownerDocument.defaultView;
    if (!box || !view) return;
    if (!styledDocuments.has(view.document)) addSheets(view.document, [css]);
    styledDocuments.add(view.document);
    const resizes = new view.ResizeObserver(() => {
      const width = box.querySelector('.program-icon')?.getBoundingClientRect().width ?? 0;
      const sizePx = Math.round(width * finestScale(view));
      if (sizePx > 0 && sizePx !== reportedPx) send({ type: 'measured', sizePx: (reportedPx = sizePx) });
    });
    resizes.observe(box, { box: 'device-pixel-content-box' });
    return () => resizes.disconnect();
  }, [box]);
}
