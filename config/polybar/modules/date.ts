import { CONVERSION } from '../../../blocks/clock/conversions';
import { readFormat } from './format';
import { tagged, type Content, type Item } from './items';
import { readLabel, withFilledActions, type Source } from './label';
import { blockOf, moduleOf, templateOf, type Module } from './module';

const IN_TEXT = new RegExp(`(%%|%${CONVERSION.source})`);

/** `strftime` comes first in polybar, so a tag may have two percent signs. A lone one at the end is dropped. */
function readTime(source: Source, key: string): Content {
  const { section } = source;
  const text = (section.text(key) ?? '').replace(/%%\{|%%|%$/g, (found) =>
    found === '%%' ? found : found.slice(1),
  );
  const items = tagged(text, section, key).flatMap((item): Item[] =>
    typeof item === 'string'
      ? splitAtConversions(item).flatMap((part) => part.items)
      : [withFilledActions(source, item, splitAtConversions)],
  );
  return { items };
}

function splitAtConversions(text: string): Content[] {
  return text.split(IN_TEXT).flatMap((part, at): Content[] => {
    if (at % 2 === 1 && part !== '%%') return [{ items: [{ code: part }] }];
    return part === '' ? [] : [{ items: [at % 2 === 1 ? '%' : part], isTyped: true }];
  });
}

export function readDate(source: Source): Module {
  const { section, bar } = source;
  // The block ticks exactly when its text can change.
  section.ignore('interval');
  const formatOf = (ending: string): string => {
    const tokens = { date: readTime(source, `date${ending}`), time: readTime(source, `time${ending}`) };
    const label = (): Content => readLabel(source, 'label', '%date%', tokens);
    return templateOf(source, readFormat(source, 'format', '<label>', { label, date: label }));
  };
  const hasAlt = [section.text('date-alt'), section.text('time-alt')].some(Boolean);
  return moduleOf(
    blockOf(source, 'time', {
      locale: bar.locale,
      format: formatOf(''),
      format_alt: hasAlt ? formatOf('-alt') : undefined,
    }),
  );
}
