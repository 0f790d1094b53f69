package app.trace;

import java.util.List;

/** An object that knows who made it, and from what. */
public class Thing {
  final String label;
  final Object[] parts;

  public Thing(String label, Object... parts) {
    this.label = label;
    this.parts = parts;
  }

  protected void addFields(List<Object> parts) {}
}
