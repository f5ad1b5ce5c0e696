import { definePanel } from '../panel';

export default definePanel({ block: 'gpu' });
