// Runs inside the HTML report, which inlines the compiled file. It can import nothing.
/// <reference lib="dom" />
const root = document.documentElement;
const search = document.getElementById('search') as HTMLInputElement;

function all<T extends HTMLElement>(selector: string, parent: ParentNode | null = document): T[] {
  return [...(parent?.querySelectorAll<T>(selector) ?? [])];
}

const nodes = all<HTMLAnchorElement>('.node');
const targetOf = (link: HTMLAnchorElement): HTMLElement => document.getElementById(link.hash.slice(1)) as HTMLElement;
const texts = new Map(all('.item').map((item) => [item, item.textContent.toLowerCase()]));
const nodeTexts = new Map(nodes.map((node) => [node, targetOf(node).textContent.toLowerCase()]));
// Opening hundreds of diffs at each keystroke would help nobody.
const mostOpenedBySearch = 20;
let openedBySearch: HTMLDetailsElement[] = [];

function filter(): void {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const details of openedBySearch) details.open = false;
  openedBySearch = [];
  const lacksWord = (text: string): boolean => !words.every((word) => text.includes(word));
  for (const [item, text] of texts) item.hidden = lacksWord(text);
  // A tree with holes would be no drawing, so its boxes only fade.
  for (const [node, text] of nodeTexts) node.classList.toggle('faded', lacksWord(text));
  for (const group of all('.group')) group.hidden = all('.item', group).every((item) => item.hidden);

  const shown: HTMLElement[] = [];
  for (const label of all('.matches')) {
    const items = all('.item, .node', label.closest('section')).filter((item) => !item.closest('.view[hidden]'));
    const matches = words.length > 0 ? items.filter((item) => !item.matches('[hidden], .faded')) : [];
    label.textContent = words.length > 0 && items.length > 0 ? `${matches.length} of ${items.length} match` : '';
    if (matches.length <= mostOpenedBySearch) shown.push(...matches);
  }
  const kinds = words.length > 0 ? all<HTMLDetailsElement>('.kind') : [];
  const folds = shown
    .flatMap((item) => all<HTMLDetailsElement>('.more', item))
    .filter((fold) => words.some((word) => fold.textContent.toLowerCase().includes(word)));
  for (const details of [...kinds, ...shown.flatMap((item) => item.closest('details') ?? []), ...folds]) {
    if (!details.open) openedBySearch.push(details);
    details.open = true;
  }
  root.classList.toggle('searching', words.length > 0);
  highlight(shown, words);
}

function highlight(items: readonly HTMLElement[], words: readonly string[]): void {
  if (!CSS.highlights) return;
  const marks = new Highlight();
  for (const item of items) {
    const walker = document.createTreeWalker(item, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      const text = (node as Text).data.toLowerCase();
      // A few letters grow in lower case, and then the offsets do not fit.
      if (text.length !== (node as Text).length) continue;
      for (const word of words) {
        for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
          const range = new Range();
          range.setStart(node, at);
          range.setEnd(node, at + word.length);
          marks.add(range);
        }
      }
    }
  }
  CSS.highlights.set('match', marks);
}

function setAllOpen(open: boolean): void {
  openedBySearch = [];
  for (const details of all<HTMLDetailsElement>('.view :is(.kind, .item)')) details.open = open;
}

function choose(chosen: HTMLAnchorElement): void {
  const parents = new Set(chosen.dataset.parents?.split(' ').map((index) => `component-${index}`));
  for (const node of nodes) {
    const panel = targetOf(node);
    panel.hidden = node !== chosen;
    node.ariaCurrent = node === chosen ? 'true' : null;
    node.classList.toggle('parent', parents.size > 1 && parents.has(panel.id));
  }
}

function showView(id: string): void {
  for (const view of all('.view')) view.hidden = view.id !== id;
  for (const radio of all<HTMLInputElement>('input[name=view]')) radio.checked = radio.value === id;
  filter();
}

function clearSearch(): void {
  search.value = '';
  filter();
}

root.classList.add('has-script');
const first = nodes.find(({ hash }) => hash === location.hash) ?? nodes[0];
if (first) choose(first);

for (const node of nodes) {
  node.addEventListener('click', (event) => {
    choose(node);
    // On a narrow screen the panel is below the drawing, and the link leads there. Beside it, the page stays still.
    const panels = targetOf(node).parentElement as HTMLElement;
    const drawing = node.closest('.drawing') as HTMLElement;
    if (panels.offsetLeft === drawing.offsetLeft) return;
    event.preventDefault();
    panels.scrollTop = 0;
  });
}

for (const link of all('.back')) {
  link.addEventListener('click', (event) => {
    event.preventDefault();
    const node = nodes.find(({ ariaCurrent }) => ariaCurrent);
    node?.scrollIntoView({ block: 'center' });
    node?.focus();
  });
}

for (const link of all<HTMLAnchorElement>('a[href^="#change-"]')) {
  link.addEventListener('click', () => {
    search.value = '';
    showView('by-kind');
    const change = targetOf(link) as HTMLDetailsElement;
    change.open = (change.closest('.kind') as HTMLDetailsElement).open = true;
  });
}

search.addEventListener('input', () => {
  filter();
  // What does not match is gone, so the matches start at the top.
  root.scrollTop = 0;
});
document.getElementById('expand')?.addEventListener('click', () => setAllOpen(true));
document.getElementById('collapse')?.addEventListener('click', () => setAllOpen(false));

// A search hides these two sections.
for (const link of all('nav a[href="#summary"], nav a[href="#differences"]'))
  link.addEventListener('click', clearSearch);

for (const radio of all<HTMLInputElement>('input[name=view]'))
  radio.addEventListener('change', () => showView(radio.value));

document.getElementById('theme')?.addEventListener('click', () => {
  const { classList } = root;
  const wasDark =
    classList.contains('dark') || (!classList.contains('light') && matchMedia('(prefers-color-scheme: dark)').matches);
  classList.toggle('dark', !wasDark);
  classList.toggle('light', wasDark);
});

document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === search || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  search.select();
  search.focus();
});
