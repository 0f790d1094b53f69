// An app whose screens open inside one another in any order, so that its components look for bindings at run time.
import type { Files } from '../support/files.js';
import { javaProject } from '../engine/project.js';

const adds = (name: string) => `@Provides(type = Provides.Type.SET) Integer ${name}() { return ${name.length}; }`;

export const scopeTree: Files = javaProject({
  Main: `class Main {
  public static void main(String[] args) {
    ObjectGraph graph = ObjectGraph.create(new AppModule());
    for (String name : args) {
      graph = graph.plus(name.isEmpty() ? new AlbumModule() : name.equals("shop") ? new ShopModule() : new TrackModule());
      for (Object view : new Object[] {new HomeView(), new PageView(), new TrackView()}) graph.inject(view);
    }
  }
}`,
  AppModule: `@Module(injects = HomeView.class, library = true)
class AppModule {
  @Provides @Singleton Player player() { return new Player(); }
  @Provides String title() { return "app"; }
  ${adds('root')}
}`,
  AlbumModule: `@Module(injects = PageView.class, addsTo = AppModule.class, library = true)
class AlbumModule {
  @Provides @Singleton Album album() { return new Album(); }
  @Provides String title() { return "album"; }
}`,
  ShopModule: `@Module(injects = PageView.class, addsTo = AppModule.class, library = true)
class ShopModule {
  ${adds('shop')}
}`,
  TrackModule: '@Module(injects = TrackView.class, complete = false)\nclass TrackModule {}',
  HomeView: 'class HomeView { @Inject Player player; }',
  PageView: 'class PageView { @Inject String title; @Inject History history; @Inject Set<Integer> fees; }',
  TrackView: 'class TrackView { @Inject Album album; @Inject History history; @Inject String title; }',
  History: '@Singleton class History { @Inject Player player; @Inject History(String title) {} }',
  Player: 'class Player {}',
  Album: 'class Album {}',
});
