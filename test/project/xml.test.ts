import { parseXml, XmlElement } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EncodedFile } from '../../engine/read/files/text-file.js';
import { readXml } from '../../engine/read/files/xml-reader.js';
import { Element } from '../../engine/read/files/xml.js';

const read = (text: string): ReturnType<typeof readXml> => readXml(new EncodedFile('a.xml', Buffer.from(text)));

function outline(element: Element | XmlElement): unknown {
  const isOwn = element instanceof Element;
  const children = [...element.children].filter((child) => child instanceof Element || child instanceof XmlElement);
  const attribute = isOwn ? element.attribute('k') : element.attributes.k;
  return [element.name, element.start, element.end, element.text.trim(), attribute, children.map(outline)];
}

const filler = fc.constantFrom(
  ...['x', ' ', '\r\n', 'é', '>', '"', '&amp;', '&#65;', '&#x42;', '&nbsp;'],
  ...['<!-- <a> -->', '<![CDATA[<b>&amp;]]>', '<?pi <c> ?>'],
);
const attributes = fc.constantFrom('', ' ', ' k="a&lt;/>"', ` j="k='1'"\n k = 'b\nc'`);
const { element: document } = fc.letrec<{ element: string }>((tie) => ({
  element: fc
    .tuple(
      fc.constantFrom('a', 'ab', 'x:y.z-1'),
      attributes,
      fc.array(fc.oneof({ maxDepth: 3 }, filler, tie('element')), { maxLength: 4 }),
    )
    .map(([name, more, content]) =>
      content.length === 0 ? `<${name}${more}/>` : `<${name}${more}>${content.join('')}</${name} >`,
    ),
}));

it('reads what a conforming parser reads', () => {
  const prologs = fc.constantFrom('', '<?xml version="1.0"?>\n<!-- c -->', '<!DOCTYPE a [ <!ENTITY e "v"> ]>');
  const property = fc.property(prologs, document, (prolog, body) => {
    const { root } = parseXml(prolog + body, { includeOffsets: true, ignoreUndefinedEntities: true });
    expect(outline(read(prolog + body) as Element)).toEqual(outline(root as XmlElement));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it.each([
  ['', 0],
  ['<a><b></a>', 6],
  ['<a></ab>', 3],
  ['<a>', 3],
  ['<a/></a>', 4],
  ['<a/><a/>', 4],
  ['<a k=1/>', 0],
  ['<a><!-- </a>', 3],
  ['<a>'.repeat(600), 1500],
])('names the place of a fault (%#)', (text, offset) => {
  expect(read(text)).toMatchObject({ offset, message: expect.any(String) });
});
