import { definePanel } from '../panel';

export default definePanel({ block: 'keyboard', gather: ({ reading }) => ({ keyboard: reading('events') }) });
