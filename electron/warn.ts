export { warn } from '../system/warn';
