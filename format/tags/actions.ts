import { lookUp } from '../../system/data/look-up';
import { quoteWord } from '../parse/words';

/** Lintel's names for the actions of polybar's modules, where they differ. */
const ACTIONS = {
  inc: 'up',
  dec: 'down',
  switch: 'next',
  prev: 'previous',
  random: 'toggle_shuffle',
  repeat: 'toggle_repeat',
  single: 'toggle_repeat_one',
  module_show: 'show_block',
  module_hide: 'hide_block',
  module_toggle: 'toggle_block',
};

export interface ModuleAction {
  module: string;
  action: string;
  data?: string;
}

/** Reads `#module.action.data`, and a command that is only a `polybar-msg` for a module. */
export function moduleActionOf(command: string): ModuleAction | undefined {
  const [, hooked, hook] = /^polybar-msg (?:-p \S+ )?hook ([\w-]+) ([1-9]\d?)$/.exec(command.trim()) ?? [];
  if (hooked) return { module: hooked, action: 'hook', data: String(Number(hook) - 1) };
  const [, module, action, data] =
    /^#([^.\s]+)\.(?!run\b)(\w+)(?:\.(.*))?$/s.exec(command) ??
    /^polybar-msg (?:-p \S+ )?action ["']?#?([\w-]+)[. ](?!run\b)(\w+)(?:[. ]([\w-]+))?["']?$/.exec(
      command.trim(),
    ) ??
    [];
  return module && action ? { module, action: lookUp(ACTIONS, action) ?? action, data } : undefined;
}

/** An action with its argument, as a binding spells them. */
export function spellAction({ action, data }: ModuleAction): string {
  return data ? `${action} ${quoteWord(data)}` : action;
}

/** The binding that does what a click command does in polybar. */
export function bindingOfCommand(command: string): string {
  const found = moduleActionOf(command);
  return found ? `${quoteWord(`@${found.module}`)} ${spellAction(found)}` : `run ${command}`;
}
