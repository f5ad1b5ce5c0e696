import type { Config } from '../config';
import { ConfigError, didYouMean, quote } from '../problems';
import { readArrangement } from './arrangement';
import { readBar } from './bar';
import { readBarContext } from './bar-context';
import { namesOf, parseDocument, type Document, type Place, type Surroundings } from './document';
import { Resolver } from './resolver';
import { Section } from './section';
import { within } from './shape';
import { PLAIN_SCALE, type Scale } from './units';

const DPI_RANGE = [10, 2000] as const;

/** Reads one `[bar/NAME]` of a polybar config, and the modules that it shows. */
export function readPolybar(text: string, barName: string | undefined, surroundings: Surroundings): Config {
  const { problems } = surroundings;
  const document = parseDocument(text, problems.file, surroundings);
  if (problems.hasErrors) problems.conclude();
  const root = `bar/${chooseBar(document, barName, problems.file)}`;
  const resolver = new Resolver(document, root, surroundings);
  const scale = readScale(new Section(root, resolver, PLAIN_SCALE), resolver);
  const sections = new Map<string, Section>();
  const sectionOf = (name: string): Section => {
    const section = sections.get(name) ?? new Section(name, resolver, scale);
    sections.set(name, section);
    return section;
  };

  const context = readBarContext(sectionOf(root), sectionOf('settings'));
  context.section.ignore(/^dpi(-[xy])?$/);
  const own = readBar(context);
  const modules = {
    names: namesOf(document, 'module/'),
    sectionOf: (name: string) => sectionOf(`module/${name}`),
  };
  const { bar, blocks } = readArrangement(
    context,
    modules,
    typeof own.height === 'number' ? own.height : undefined,
  );
  warnOfUnread([...sections.values()], resolver);
  // Polybar sends no notifications, and each of several bars would send its own.
  return { bar: { ...own, ...bar }, alerts: { enabled: false }, blocks };
}

/** 0 asks for the screen's dpi. */
function readScale(bar: Section, resolver: Resolver): Scale {
  const dpi = bar.number('dpi') ?? bar.number('dpi-y') ?? bar.number('dpi-x') ?? PLAIN_SCALE.dpi;
  const found = dpi > 0 ? dpi : Number(resolver.resource('Xft.dpi')) || PLAIN_SCALE.dpi;
  return { dpi: within(found, ...DPI_RANGE) };
}

/** A key that several sections inherit is in use if any of them reads it, and so is one that a reference leads to. */
function warnOfUnread(sections: readonly Section[], resolver: Resolver): void {
  const used = new Set<Place>([...resolver.referred, ...sections.flatMap((section) => section.placesRead())]);
  for (const section of sections) {
    for (const key of section.unreadKeys()) {
      const place = section.placeOf(key);
      if (used.has(place)) continue;
      used.add(place);
      resolver.report('warn', place, `${key} is not supported in [${section.name}]${section.hintFor(key)}`);
    }
  }
}

function chooseBar(document: Document, wanted: string | undefined, file: string): string {
  const names = namesOf(document, 'bar/');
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
