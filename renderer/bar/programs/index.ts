export { TitleIcon, WorkspaceIcons } from './Icons';
export { WindowLists } from './WindowLists';
