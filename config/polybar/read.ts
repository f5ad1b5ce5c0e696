import type { Config } from '../config';
import { ConfigError, didYouMean, quote } from '../problems';
import { readBarContext } from './bar-context';
import { parseDocument, type Document, type Surroundings } from './document';
import { readModule } from './modules';
import { Resolver } from './resolver';
import { Section } from './section';
import { PLAIN_SCALE } from './units';

const SIDES = ['left', 'center', 'right'] as const;

/** Reads one `[bar/NAME]` of a polybar config, and the modules that it shows. */
export function readPolybar(text: string, barName: string | undefined, surroundings: Surroundings): Config {
  const { problems } = surroundings;
  const document = parseDocument(text, problems.file, surroundings);
  if (problems.hasErrors) problems.conclude();
  const root = `bar/${chooseBar(document, barName, problems.file)}`;
  const resolver = new Resolver(document, root, surroundings);
  const scale = { dpi: new Section(root, resolver, PLAIN_SCALE).number('dpi') || 96 };
  const section = new Section(root, resolver, scale);
  const context = readBarContext(section, new Section('settings', resolver, scale));
  const config: Config = { bar: { fonts: context.fonts }, alerts: {}, blocks: [] };
  for (const side of SIDES) {
    const names = (section.text(`modules-${side}`)?.match(/\S+/g) ?? []).flatMap((name) => {
      if (!document.has(`module/${name}`)) return [];
      const module = new Section(`module/${name}`, resolver, scale);
      const { blocks, bar, names } = readModule(name, module, context);
      for (const { key } of module.unread()) module.warn(key, `${key} is not supported`);
      config.blocks.push(...blocks);
      Object.assign(config.bar, bar);
      return names;
    });
    Object.assign(config.bar, { [side]: names });
  }
  return config;
}

function chooseBar(document: Document, wanted: string | undefined, file: string): string {
  const names = [...document.keys()].flatMap((name) =>
    name.startsWith('bar/') ? name.slice('bar/'.length) : [],
  );
  const [first] = names;
  if (first === undefined) throw new ConfigError(`${file}: has no [bar/NAME] section`);
  if (wanted === undefined ? names.length === 1 : names.includes(wanted)) return wanted ?? first;
  const list = names.join(', ');
  throw new ConfigError(
    wanted === undefined
      ? `${file}: has several bars; choose one with --bar: ${list}`
      : `${file}: has no bar ${quote(wanted)}${didYouMean(wanted, names) || '.'} Its bars are: ${list}`,
  );
}
