package crosscheck.wiring;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/** Dagger 1 has no API for its bindings, so they are read from its private members. The release is pinned. */
final class Reflection {

  /** Dagger 1 threw, as it would have in the running program. */
  static final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1;

    Refusal(Throwable cause) {
      super(String.valueOf(cause.getMessage()).replaceAll("\\s+", " ").strip(), cause);
    }
  }

  private Reflection() {}

  static <T> T field(Object target, String name, Class<T> type) {
    for (Class<?> owner = target.getClass(); owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name)) return type.cast(read(field, target));
      }
    }
    throw new IllegalStateException(target.getClass() + " has no field " + name);
  }

  static Object field(Object target, String name) {
    return field(target, name, Object.class);
  }

  static Object read(Field field, Object target) {
    try {
      field.setAccessible(true);
      return field.get(target);
    } catch (IllegalAccessException error) {
      throw new IllegalStateException(error);
    }
  }

  /** A target that is a class stands for its static methods. */
  static Object call(Object target, String name, Object... arguments) {
    Class<?> start = target instanceof Class<?> type ? type : target.getClass();
    for (Class<?> owner = start; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
          return invoke(method, target, arguments);
        }
      }
    }
    throw new IllegalStateException(start + " has no method " + name);
  }

  private static Object invoke(Method method, Object target, Object[] arguments) {
    try {
      method.setAccessible(true);
      return method.invoke(target, arguments);
    } catch (InvocationTargetException error) {
      if (error.getCause() instanceof Error fault) throw fault;
      throw new Refusal(error.getCause());
    } catch (IllegalAccessException error) {
      throw new IllegalStateException(error);
    }
  }
}
