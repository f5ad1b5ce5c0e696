import type { ProcessRow } from '../../../history/programs/table';

const PAGE_ROWS = 10;

export type RowMove = { choose: string } | { toggle: string };

/** What a key does in the list, as in a file manager's tree. Before any row is chosen, the arrows choose the first. */
export function moveOfKey(key: string, rows: readonly ProcessRow[], chosen: string): RowMove | undefined {
  const index = rows.findIndex(({ id }) => id === chosen);
  const row = rows[index];
  const to = (wanted: number): RowMove | undefined => {
    const id = rows[Math.min(Math.max(wanted, 0), rows.length - 1)]?.id;
    return id === undefined ? undefined : { choose: id };
  };
  switch (key) {
    case 'ArrowDown':
      return to(index + 1);
    case 'ArrowUp':
      return to(index - 1);
    case 'PageDown':
      return to(index + PAGE_ROWS);
    case 'PageUp':
      return to(index - PAGE_ROWS);
    case 'Home':
      return to(0);
    case 'End':
      return to(Infinity);
    case 'ArrowRight':
      if (!row || row.count <= 1) return undefined;
      return row.isUnfolded ? to(index + 1) : { toggle: row.id };
    case 'ArrowLeft':
      if (row?.parent) return { choose: row.parent };
      return row?.isUnfolded ? { toggle: row.id } : undefined;
    case 'Enter':
    case ' ':
      if (!row) return to(0);
      return row.count > 1 ? { toggle: row.id } : undefined;
    default:
      return undefined;
  }
}
