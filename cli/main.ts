/// <reference types="vite/types/importMeta.d.ts" />
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { version } from '../package.json';
import * as status from './commands/status';
import { UsageError, warn, type Invocation } from './invocation';
import { parseCommandLine, type CommandLine } from './parse';

interface CommandModule {
  run(invocation: Invocation): Promise<void>;
}

// `lintel status` starts quickest from one file; the other commands are loaded only when chosen.
const commandModules: Record<string, () => Promise<CommandModule>> = {
  ...import.meta.glob<CommandModule>(['./commands/*.ts', '!./commands/status.ts', '!**/*.test.ts']),
  './commands/status.ts': async () => status,
};

async function main(): Promise<void> {
  const line = parseCommandLine(process.argv.slice(2));
  if (line.flags.help) {
    const { commandHelp, generalHelp } = await import('./help');
    process.stdout.write(line.named ? commandHelp(line.command) : generalHelp());
  } else if (line.flags.version) {
    process.stdout.write(`lintel ${version}\n`);
  } else {
    const load = commandModules[`./commands/${line.command.name}.ts`];
    if (!load) throw new Error(`this build has no "${line.command.name}" command`);
    await (await load()).run(toInvocation(line));
  }
}

function toInvocation({ flags: { config, sysroot, ...flags }, words }: CommandLine): Invocation {
  if (typeof sysroot === 'string' && !statSync(sysroot, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`--sysroot ${sysroot}: no such folder`);
  }
  return {
    configPath: typeof config === 'string' ? resolve(config) : undefined,
    sysroot: typeof sysroot === 'string' ? resolve(sysroot) : undefined,
    flags,
    words,
  };
}

async function fail(error: unknown): Promise<never> {
  const isUsage = error instanceof UsageError;
  const reason = error instanceof Error ? error.message : String(error);
  warn(isUsage ? (await import('./help')).usageMessage(error) : reason);
  (await import('./launch/hand-over')).handOverIfStartedAsBar(process.argv.slice(2), reason);
  process.exit(isUsage ? 2 : 1);
}

// The .deb runs this file on Electron's own Node. An Electron app that a click starts must not inherit that.
delete process.env.ELECTRON_RUN_AS_NODE;
main().catch(fail);
