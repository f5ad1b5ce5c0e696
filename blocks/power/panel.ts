import { definePanel } from '../panel';

// What logind allows changes without a signal, so it is asked as the popover opens.
export default definePanel({ block: 'power', gather: ({ reading }) => ({ logind: reading('slow') }) });
