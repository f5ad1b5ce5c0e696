import type { ChildProcess } from 'node:child_process';
import type { Session } from './session';
import { until } from './until';

/** Adds a silent microphone to whichever sound server runs. Its name is its description in lower case. */
export async function addMicrophone(session: Session, description: string): Promise<void> {
  const name = description.toLowerCase();
  if (session.processes('pipewire').length === 0) {
    const properties = [`source_name=${name}`, `description=${description}`];
    await session.run('pactl', 'load-module', 'module-null-source', ...properties);
  } else {
    const node = `factory.name=support.null-audio-sink media.class=Audio/Source/Virtual audio.position=[FL FR]`;
    const names = `node.name=${name} node.description=${description}`;
    await session.run('pw-cli', 'create-node', 'adapter', `{ ${node} ${names} object.linger=true }`);
  }
  await until(`the microphone ${name}`, () => session.run('pactl', 'get-source-volume', name));
}

/** A program of that name that records from a source until it is killed. */
export function record(session: Session, program: string, source: string, ...flags: string[]): ChildProcess {
  const args = [`--client-name=${program}`, `--device=${source}`, '--latency-msec=100', ...flags];
  return session.spawn('parec', args, { stdio: 'ignore' });
}

/** A program of that name that plays silence until it is killed. */
export function play(session: Session, program: string, title: string, ...flags: string[]): ChildProcess {
  return session.spawn('pacat', [
    `--client-name=${program}`,
    `--stream-name=${title}`,
    ...flags,
    '/dev/zero',
  ]);
}
