package app;

import dagger.Module;
import dagger.Provides;
import javax.inject.Singleton;

@Module
public class ServerModule {
  @Provides @Singleton Database provideDatabase() {
    return new Database();
  }
}
