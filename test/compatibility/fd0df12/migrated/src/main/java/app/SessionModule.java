package app;

import dagger.Module;
import dagger.Provides;

@Module
public class SessionModule {
  private final String user;

  public SessionModule(String user) {
    this.user = user;
  }

  @Provides @SessionScope Basket provideBasket() {
    return new Basket(user);
  }
}
