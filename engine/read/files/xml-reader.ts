import type { TextFile } from '../../common/project-file.js';
import { Element } from './xml.js';

export interface XmlFault {
  readonly offset: number;
  readonly message: string;
}

const startTag = /<([^\s<>/="'&!?]+)(?:\s+[^\s<>/="']+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>/y;
const endTagRest = /\s*>/y;
/** A comment, character data, a processing instruction or a document type. */
const otherMarkup = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/y;
const maximumDepth = 500;

/**
 * Finds the elements and checks that their tags match. Text and attributes stay in the file until they are asked for,
 * which makes hundreds of poms several times cheaper than with a full parser. Entities of a DTD are never expanded.
 */
export function readXml(file: TextFile): Element | XmlFault {
  const { text } = file;
  let root: Element | undefined;
  let open: Element | undefined;
  let depth = 0;
  for (let offset = text.indexOf('<'), end; offset >= 0; offset = text.indexOf('<', end)) {
    const kind = text[offset + 1];
    if (kind === '/') {
      if (open === undefined) return { offset, message: 'This end tag closes nothing' };
      endTagRest.lastIndex = offset + 2 + open.name.length;
      if (!text.startsWith(open.name, offset + 2) || !endTagRest.test(text))
        return { offset, message: `Missing end tag for element ${open.name}` };
      end = endTagRest.lastIndex;
      open.close(offset, end);
      open = open.parent;
      depth--;
    } else if (kind === '!' || kind === '?') {
      otherMarkup.lastIndex = offset;
      if (!otherMarkup.test(text)) return { offset, message: 'This comment or declaration is not closed' };
      end = otherMarkup.lastIndex;
    } else {
      startTag.lastIndex = offset;
      const name = startTag.exec(text)?.[1];
      if (name === undefined) return { offset, message: 'This tag is malformed' };
      if (root && !open) return { offset, message: 'It has more than one root element' };
      if (depth === maximumDepth) return { offset, message: 'It is nested too deeply' };
      end = startTag.lastIndex;
      const element = new Element(file, name, open, offset, end);
      root ??= element;
      if (text[end - 2] === '/') continue;
      open = element;
      depth++;
    }
  }
  if (open) return { offset: text.length, message: `Missing end tag for element ${open.name}` };
  return root ?? { offset: 0, message: 'It has no root element' };
}
