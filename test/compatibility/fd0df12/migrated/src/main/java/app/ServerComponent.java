package app;

import dagger.Component;
import javax.inject.Singleton;

@Singleton
@Component(modules = ServerModule.class)
public interface ServerComponent {
  SessionComponent plus(SessionModule sessionModule);
}
