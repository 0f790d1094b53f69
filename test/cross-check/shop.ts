// A small Android app whose libraries are missing, with most of what a migration can get wrong.
import type { Files } from '../support/files.js';

const imports = `package shop;

import android.app.Activity;
import android.app.Application;
import android.content.Context;
import dagger.Lazy;
import dagger.Module;
import dagger.ObjectGraph;
import dagger.Provides;
import java.util.Set;
import javax.inject.Inject;
import javax.inject.Named;
import javax.inject.Singleton;
`;

/** With just the imports that the code uses. */
function java(code: string) {
  const isUsed = (line: string) =>
    !line.startsWith('import') || new RegExp(`\\b${/(\w+);/.exec(line)![1]}\\b`).test(code);
  return `${imports.split('\n').filter(isUsed).join('\n')}\n${code}\n`;
}

const classes = {
  ShopApp: `public class ShopApp extends Application {
  ObjectGraph graph;

  @Override public void onCreate() {
    super.onCreate();
    graph = ObjectGraph.create(new ShopModule(getApplicationContext()));
    graph.injectStatics();
    graph.inject(this);
  }

  @Inject Catalog catalog;
}`,
  ShopModule: `@Module(injects = ShopApp.class, staticInjections = Prices.class, library = true)
public class ShopModule {
  private final Context context;

  ShopModule(Context context) {
    this.context = context;
  }

  @Provides Context provideContext() {
    return context;
  }

  @Provides @Singleton Database provideDatabase(Context context, @Named("url") String url) {
    return new Database();
  }

  @Provides @Named("url") String provideUrl() {
    return "url";
  }

  @Provides @Named("currency") String provideCurrency() {
    return "EUR";
  }

  @Provides(type = Provides.Type.SET) Integer provideTax() {
    return 19;
  }

  @Provides(type = Provides.Type.SET) Integer provideFee() {
    return 2;
  }
}`,
  ScreenModule: `@Module(injects = {CartScreen.class, GiftScreen.class, ListScreen.class}, addsTo = ShopModule.class)
public class ScreenModule {
  @Provides @Singleton Cart provideCart() {
    return new Cart();
  }
}`,
  Screen: `public abstract class Screen extends Activity {
  @Inject Cart cart;

  @Override protected void onStart() {
    ((ShopApp) getApplication()).graph.plus(new ScreenModule()).inject(this);
  }
}`,
  CartScreen: `public class CartScreen extends Screen {
  @Inject @Named("currency") String currency;
  @Inject Set<Integer> charges;
}`,
  GiftScreen: `public class GiftScreen extends CartScreen {
  @Inject Lazy<Database> database;
}`,
  ListScreen: `public class ListScreen extends Screen {
  @Inject Catalog catalog;
}`,
  Catalog: `@Singleton
public class Catalog {
  @Inject Database database;
}`,
  Prices: `public class Prices {
  @Inject @Named("currency") static String currency;
}`,
  Receipt: 'class Receipt {\n  String currency = Prices.currency;\n}',
  Cart: 'public class Cart {}',
  Database: 'public class Database {}',
};

export const sources = 'src/main/java/shop';

export const shop: Files = {
  'build.gradle': `plugins { id 'java' }

dependencies {
    implementation 'com.squareup.dagger:dagger:1.2.5'
    annotationProcessor 'com.squareup.dagger:dagger-compiler:1.2.5'
}
`,
  ...Object.fromEntries(Object.entries(classes).map(([name, code]) => [`${sources}/${name}.java`, java(code)])),
  'src/test/java/shop/FakeCart.java': java('class FakeCart extends Cart {}'),
};
