import { definePanel } from '../panel';

export default definePanel({ block: 'keep_awake', gather: ({ reading }) => ({ awake: reading('events') }) });
