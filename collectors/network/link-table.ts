import { sharedResource } from '../shared-resource';
import { KernelLinks } from './kernel-links';
import type { LinkTable } from './link';
import { TreeLinks } from './tree-links';

/** The one table of interfaces that all network collectors read. */
export const holdLinkTable = sharedResource<LinkTable>((system, changed) =>
  system.sysroot === undefined ? new KernelLinks(system, changed) : new TreeLinks(system.files),
);
