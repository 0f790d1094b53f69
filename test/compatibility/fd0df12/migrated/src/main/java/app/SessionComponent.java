package app;

import dagger.Subcomponent;

@SessionScope
@Subcomponent(modules = SessionModule.class)
public interface SessionComponent {
  Database database();
  Handler handler();
}
