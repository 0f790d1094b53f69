// The sets of modules that the flow finds at a call of create(), for the ways in which code builds and hands on lists.
import { expect, test } from 'vitest';
import { analyse } from '../../cli/driver/index.js';
import { folderWith, javaProject } from './project.js';

const modules = Object.fromEntries(['A', 'B', 'C'].map((name) => [name, `@Module public class ${name} {}`]));

const imports = `import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.function.*;
  import java.util.stream.*; import com.google.common.collect.ImmutableList; import com.google.common.collect.Iterables;
  import com.google.common.collect.Lists; import com.google.common.collect.ObjectArrays;`;

/** Such as `A AB`, with `-` for no modules, or else the codes of the errors. */
async function setsIn(files) {
  const { wirings, findings } = await analyse(folderWith(files));
  const errors = findings.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  const sets = wirings[0].graphs.map(
    ({ givenModules }) =>
      givenModules
        .map(({ declaration }) => declaration.name)
        .sort()
        .join('') || '-',
  );
  return [...new Set(errors.length > 0 ? errors : sets)].sort().join(' ');
}

/** `list` starts with an A, and goes to create() unless the code has a call of its own. */
function java(code, members = '') {
  const end = code.includes('create(') ? '' : 'create(list.toArray());';
  const body = `List<Object> list = new ArrayList<>(); list.add(new A()); ${code} ${end}`;
  const main = `${imports} class Main { boolean flag; ${members} void start() throws Exception { ${body} } }`;
  return setsIn(javaProject({ ...modules, Main: main.replaceAll('create(', 'ObjectGraph.create(') }));
}

test.each([
  ['AB', 'fill(list);', 'void fill(List<Object> out) { out.add(new B()); }'],
  ['AB AC', 'fill(list);', 'void fill(List<Object> out) { if (flag) out.add(new B()); else out.add(new C()); }'],
  ['AB', 'create(with(list).toArray());', 'List<Object> with(List<Object> in) { in.add(new B()); return in; }'],
  ['AB', 'List<Object> same = Objects.requireNonNull(list); same.add(new B());'],
  ['A AB', '(flag ? list : new ArrayList<Object>()).add(new B());'],
  ['AB', 'list.add(0, new B());'],
  ['A AB', 'Optional.ofNullable(extra()).ifPresent(list::add);', 'B extra() { return flag ? new B() : null; }'],
  ['A AB', 'create(Stream.of(new A(), extra).filter(Objects::nonNull).toArray());', 'B extra;'],
  ['A', 'Optional.of(list.toArray()).map(all -> create(all));'],
  ['A', 'list.add(null); list.removeIf(Objects::isNull);'],
  ['B', 'Object[] none = null; create(org.apache.commons.lang3.ArrayUtils.addAll(none, new B()));'],
  ['A AB', 'Object extra = new B(); list.add(extra); if (flag) list.remove(extra);'],
  [
    'AB ABC',
    'create(new ArrayList<Object>(list) {{ addAll(Arrays.asList(new B())); if (flag) add(new C()); }}.toArray());',
  ],
  ['AB', 'list.listIterator().add(new B());'],
  ['ABC', 'Collections.addAll(list, new B(), new C());'],
  ['B', 'list.clear(); list.add(new B());'],
  ['AB', 'Deque<Object> d = new ArrayDeque<>(list); d.push(new B()); create(d.toArray());'],
  ['AB', 'Set<Object> s = new LinkedHashSet<>(list.size()); s.addAll(list); s.add(new B()); create(s.toArray());'],
  ['AB', 'create(join(new A(), new B()));', 'Object[] join(Object... all) { return all.clone(); }'],
  ['AB', 'Object[] all = new Object[2]; all[0] = new A(); all[1] = new B(); create(all);'],
  [
    'AB AC',
    'Object[] all = new Object[2]; all[0] = new A(); if (flag) all[1] = new B(); else all[1] = new C(); create(all);',
  ],
  [
    'AB',
    'Object[] a = list.toArray(); Object[] b = Arrays.copyOf(a, a.length + 1); b[b.length - 1] = new B(); create(b);',
  ],
  [
    'AB',
    'Object[] a = list.toArray(), b = new Object[a.length + 1]; System.arraycopy(a, 0, b, 1, a.length); b[0] = new B(); create(b);',
  ],
  [
    'AB',
    'Object[] b = new Object[list.size() + 1]; for (int i = 0; i < list.size(); i++) b[i] = list.get(i); b[list.size()] = new B(); create(b);',
  ],
  ['AB', 'list.add(new B()); Object[] b = new Object[2]; int n = 0; for (Object m : list) b[n++] = m; create(b);'],
  ['A', 'Object[] b = new Object[list.size()]; list.toArray(b); create(b);'],
  ['ABC', 'Object[] more = {new B(), new C()}; for (int i = 0; i < more.length; i++) list.add(more[i]);'],
  [
    'ABC',
    'Iterator<Object> it = Arrays.<Object>asList(new B(), new C()).iterator(); while (it.hasNext()) list.add(it.next());',
  ],
  ['ABC', 'Stream.of(new B(), new C()).forEach(list::add);'],
  ['ABC', 'Arrays.asList(new B(), new C()).forEach(m -> list.add(m));'],
  ['AB', 'create(Stream.concat(list.stream(), Stream.of(new B())).toArray());'],
  ['AB', 'create(Stream.of(new A(), null, new B()).filter(Objects::nonNull).toArray(Object[]::new));'],
  [
    'B',
    'list.add(new B()); create(list.stream().filter(m -> !(m instanceof A)).collect(Collectors.toList()).toArray());',
  ],
  ['A', 'create(list.stream().map(m -> m).collect(Collectors.toCollection(ArrayList::new)).toArray());'],
  ['AB', 'create(Stream.of(list, Arrays.<Object>asList(new B())).flatMap(List::stream).toArray());'],
  [
    'AB',
    'List<Supplier<Object>> makers = Arrays.asList(A::new, () -> new B()); create(makers.stream().map(Supplier::get).toArray());',
  ],
  [
    'AB',
    'Map<String, Object> map = new LinkedHashMap<>(); map.put("a", new A()); map.put("b", new B()); create(map.values().toArray());',
  ],
  [
    'AB',
    'Map<String, Object> map = new HashMap<>(); map.put("b", new B()); for (Map.Entry<String, Object> e : map.entrySet()) list.add(e.getValue());',
  ],
  ['A', 'Map<String, List<Object>> map = new HashMap<>(); map.put("a", list); create(map.get("a").toArray());'],
  ['A', 'create(Optional.of(list).orElse(Collections.emptyList()).toArray());'],
  ['A B', 'create(Optional.ofNullable(flag ? list : null).orElseGet(() -> Arrays.asList(new B())).toArray());'],
  ['A AB', 'Optional<Object> extra = flag ? Optional.of(new B()) : Optional.empty(); extra.ifPresent(list::add);'],
  ['A', 'AtomicReference<List<Object>> held = new AtomicReference<>(); held.set(list); create(held.get().toArray());'],
  [
    'A',
    'held.set(list); create(held.get().toArray());',
    'static final ThreadLocal<List<Object>> held = new ThreadLocal<>();',
  ],
  ['A', 'Supplier<List<Object>> s = () -> list; create(s.get().toArray());'],
  ['B', 'Callable<Object[]> s = this::make; create(s.call());', 'Object[] make() { return new Object[] {new B()}; }'],
  ['A', 'create(new Supplier<List<Object>>() { public List<Object> get() { return list; } }.get().toArray());'],
  [
    'AB',
    'Function<List<Object>, List<Object>> f = in -> { List<Object> out = new ArrayList<>(in); out.add(new B()); return out; }; create(f.apply(list).toArray());',
  ],
  [
    'AB',
    'UnaryOperator<List<Object>> f = Main::with; create(f.apply(list).toArray());',
    'static List<Object> with(List<Object> in) { in.add(new B()); return in; }',
  ],
  [
    'B',
    'Maker m = Main::make; create(m.make());',
    'interface Maker { Object[] make(); } static Object[] make() { return new Object[] {new B()}; }',
  ],
  ['AB', 'create(ImmutableList.builder().addAll(list).add(new B()).build().toArray());'],
  [
    'AB ABC',
    'ImmutableList.Builder<Object> b = ImmutableList.builder(); b.add(new A(), new B()); if (flag) b.add(new C()); create(b.build().toArray());',
  ],
  ['AB', 'create(Iterables.toArray(Iterables.concat(list, Lists.newArrayList(new B())), Object.class));'],
  ['AB', 'create(ObjectArrays.concat(list.toArray(), new B()));'],
  [
    'A',
    'kept = list; create(kept().toArray());',
    'List<Object> kept; List<Object> kept() { return Collections.unmodifiableList(kept); }',
  ],
])('follows to exactly %s: %s', async (sets, code, members = '') => {
  expect(await java(code, members)).toBe(sets);
});

test.each([
  ['A AB', 'List<List<Object>> outer = new ArrayList<>(); outer.add(list); outer.get(0).add(new B());'],
  [
    'A AB',
    'List<List<Object>> outer = new ArrayList<>(); outer.add(list); list.add(new B()); create(outer.get(0).toArray());',
  ],
  ['A AB', 'for (List<Object> each : Arrays.asList(list, new ArrayList<Object>())) each.add(new B());'],
  ['A AB', 'List<?>[] outer = {list}; ((List<Object>) outer[0]).add(new B());'],
  ['AB B', 'Object[] all = {new A()}; Arrays.asList(all).set(0, new B()); create(all);'],
  ['A AB B', 'Object[] all = new Object[1]; all[0] = new A(); if (flag) all[0] = new B(); create(all);'],
  [
    'AB B',
    'Map<String, Object> map = new HashMap<>(); map.put("a", new A()); map.put("a", new B()); create(map.values().toArray());',
  ],
  [
    '- A AB B',
    'Map<String, Object> map = new HashMap<>(); map.put("a", new A()); for (Map.Entry<String, Object> e : map.entrySet()) e.setValue(new B()); create(map.values().toArray());',
  ],
  [
    '- B',
    'Map<String, List<Object>> map = new HashMap<>(); map.computeIfAbsent("a", k -> new ArrayList<>()).add(new B()); create(map.get("a").toArray());',
  ],
  [
    '- B',
    'held.get().add(new B()); create(held.get().toArray());',
    'ThreadLocal<List<Object>> held = ThreadLocal.withInitial(ArrayList::new);',
  ],
  [
    '- B',
    'held.get().add(new B()); create(held.get().toArray());',
    'ThreadLocal<List<Object>> held = new ThreadLocal<List<Object>>() { protected List<Object> initialValue() { return new ArrayList<>(); } };',
  ],
  ['- A', 'for (Iterator<Object> it = list.iterator(); it.hasNext(); ) { it.next(); if (flag) it.remove(); }'],
  ['A AB ABC AC', 'boolean all = flag && list.add(new B()) && list.add(new C());'],
  ['- A', 'list.subList(0, 1).clear();'],
  ['- A', 'Iterables.removeAll(list, Set.of());'],
  ['A AB', 'ListIterator<Object> it = list.listIterator(); it.add(new B());'],
  ['A AB', 'Object hidden = list; ((List<Object>) hidden).add(new B());'],
  ['A AB', 'new Filler(list);', 'static class Filler { Filler(List<Object> given) { given.add(new B()); } }'],
  [
    'A AB',
    'new Holder(list).more();',
    'static class Holder { List<Object> all; Holder(List<Object> given) { all = given; } void more() { all.add(new B()); } }',
  ],
  [
    'A AB',
    'Filler filler = given -> given.add(new B()); filler.fill(list);',
    'interface Filler { void fill(List<Object> given); }',
  ],
  ['A AB', 'Consumer<List<Object>> filler = given -> given.add(new B()); filler.accept(list);'],
  [
    'A AB',
    'fillers.add(given -> given.add(new B())); for (Consumer<List<Object>> each : fillers) each.accept(list);',
    'List<Consumer<List<Object>>> fillers = new ArrayList<>();',
  ],
  ['A AB', 'offer(list::add);', 'void offer(Consumer<Object> sink) { sink.accept(new B()); }'],
  ['A AB', 'Runnable later = () -> fill(list); later.run();', 'void fill(List<Object> given) { given.add(new B()); }'],
  [
    'A AB',
    'Supplier<Object[]> s = later(list); list.add(new B()); create(s.get());',
    'Supplier<Object[]> later(List<Object> given) { return () -> given.toArray(); }',
  ],
  ['A AB', 'Runnable later = () -> Collections.addAll(list, new B()); later.run();'],
  ['A AB', 'Supplier<Object[]> s = () -> list.toArray(); list.add(new B()); create(s.get());'],
  ['A AB', 'Stream<Object> lazy = list.stream().filter(m -> m != null); list.add(new B()); create(lazy.toArray());'],
  [
    '- B',
    'Runnable r = () -> kept.add(new B()); kept.clear(); r.run(); create(kept.toArray());',
    'List<Object> kept = new ArrayList<>();',
  ],
  [
    '- A AB B',
    'create(new Builder().with(new A()).with(new B()).all.toArray());',
    'static class Builder { List<Object> all = new ArrayList<>(); Builder with(Object m) { all.add(m); return this; } }',
  ],
  [
    '- A B',
    'list.add(new B()); Collections.reverse(list); List<Object> first = new ArrayList<>(); for (Object m : list) { first.add(m); break; } create(first.toArray());',
  ],
])('allows for a change out of order, with %s: %s', async (sets, code, members = '') => {
  expect(await java(code, members)).toBe(sets);
});

test.each([
  'List<List<Object>> outer = new ArrayList<>(); outer.add(list); lib.Plugins.fill(outer);',
  'lib.Plugins.lists().add(list);',
  'lib.Plugins.all = list;',
  'lib.Plugins.later(() -> list);',
  'lib.Plugins.offer(list::add);',
  'Consumer<List<Object>> filler = lib.Plugins.filler(); filler.accept(list);',
  'new android.os.Bundle().putSerializable("modules", list);',
  'create(new ArrayList<>(lib.Plugins.ALL).toArray());',
  'create(list.stream().map(lib.Plugins::wrap).toArray());',
  'create(list.stream().collect(lib.Plugins.collector()).toArray());',
  'Map<Object, String> map = new HashMap<>(); map.put(new B(), "b"); create(map.keySet().toArray());',
  'List<Object> odd = new ArrayList<Object>() { public Object[] toArray() { return new Object[] {new B()}; } }; create(odd.toArray());',
])('blocks on what a library may do: %s', async (code) => {
  expect(await java(code)).toContain('DM101');
});

test.each([
  ['AB', 'val all = listOf<Any>(A()) + B()'],
  ['AB', 'val all = mutableListOf<Any>(A()).apply { add(B()) }'],
  ['A AB', 'val all = buildList<Any> { add(A()); if (flag) add(B()) }'],
  ['A AB', 'val all = listOfNotNull(A(), if (flag) B() else null)'],
  ['AB', 'val all = listOf(listOf<Any>(A()), listOf<Any>(B())).flatten()'],
  ['AB', 'val all = listOf<Any>(A()).flatMap { listOf(it, B()) }'],
  ['AB', 'val all = listOf<Any?>(A(), null, B()).mapNotNull { it }.toSet()'],
  ['ABC', 'val all = mutableListOf<Any>(A()); listOf(B(), C()).forEach { all.add(it) }'],
  ['AB', 'val all = mutableListOf<Any>(A()); all += B()'],
  ['AB', 'val map = mutableMapOf<String, Any>(); map["a"] = A(); map["b"] = B(); val all = map.values'],
  ['B', 'val make: () -> List<Any> = { listOf(B()) }; val all = make()'],
  ['A AB', 'val all = mutableListOf<Any>(A()); val more: (MutableList<Any>) -> Unit = { it.add(B()) }; more(all)'],
  ['A AB', 'val all = listOf<Any>(A()); var more: List<Any> = all\nmore += B()'],
  ['A', 'val first = mutableListOf<Any>(A()); val all = first.toList()\nfirst.add(B())'],
  ['A AB', 'val first = mutableListOf<Any>(A()); val all = first.distinct()\nfirst.add(B())'],
  ['DM101', 'val all = mutableListOf<Any>(A()); listOf(B()).mapTo(all) { it }'],
])('Kotlin gives %s: %s', async (sets, code) => {
  const main = `package app\nimport dagger.ObjectGraph\nfun start(flag: Boolean) {\n${code.replaceAll('; val', '\nval')}\nObjectGraph.create(*all.toTypedArray())\n}\n`;
  expect(await setsIn({ ...javaProject(modules), 'src/main/java/app/Main.kt': main })).toBe(sets);
});

test.each([
  'lib.App.builder().addModule(new B());',
  'Object first = new B(), second = first, third = second, fourth = third; lib.App.start(fourth);',
  'List<Object> more = new ArrayList<>(); more.add(new B()); lib.App.start(more);',
])('a module that reaches a library blocks the run: %s', async (code) => {
  expect(await java(code)).toBe('DM103');
});
