// Runs inside the HTML report, which inlines the compiled file. It can import nothing.
/// <reference lib="dom" />
const root = document.documentElement;
const search = document.getElementById('search') as HTMLInputElement;

function all<T extends HTMLElement>(selector: string, parent: ParentNode | null = document): T[] {
  return [...(parent?.querySelectorAll<T>(selector) ?? [])];
}

const texts = new Map(all('.item').map((item) => [item, item.textContent.toLowerCase()]));
// Opening hundreds of diffs at each keystroke would help nobody.
const mostOpenedBySearch = 20;
let openedBySearch: HTMLDetailsElement[] = [];

function filter(): void {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const details of openedBySearch) details.open = false;
  openedBySearch = [];
  for (const [item, text] of texts) item.hidden = !words.every((word) => text.includes(word));
  for (const group of all('.group')) group.hidden = all('.item', group).every((item) => item.hidden);

  const shown: HTMLElement[] = [];
  for (const label of all('.matches')) {
    const items = all('.item', label.closest('section')).filter((item) => !item.closest('.view[hidden]'));
    const matches = words.length > 0 ? items.filter((item) => !item.hidden) : [];
    label.textContent = words.length > 0 && items.length > 0 ? `${matches.length} of ${items.length} match` : '';
    if (matches.length <= mostOpenedBySearch) shown.push(...matches);
  }
  const kinds = words.length > 0 ? all<HTMLDetailsElement>('.kind') : [];
  for (const details of [...kinds, ...shown.flatMap((item) => item.closest('details') ?? [])]) {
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
  for (const details of all<HTMLDetailsElement>('.view details')) details.open = open;
}

root.classList.add('has-script');
search.addEventListener('input', () => {
  filter();
  // What does not match is gone, so the matches start at the top.
  root.scrollTop = 0;
});
document.getElementById('expand')?.addEventListener('click', () => setAllOpen(true));
document.getElementById('collapse')?.addEventListener('click', () => setAllOpen(false));

// A search hides these two sections.
for (const link of all('nav a[href="#summary"], nav a[href="#differences"]')) {
  link.addEventListener('click', () => {
    search.value = '';
    filter();
  });
}

for (const radio of all<HTMLInputElement>('input[name=view]')) {
  radio.addEventListener('change', () => {
    for (const view of all('.view')) view.hidden = view.id !== radio.value;
    filter();
  });
}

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
