package app;

public class Main {
  public static void main(String[] args) {
    ServerComponent root = DaggerServerComponent.create();
    SessionComponent ann = root.plus(new SessionModule("ann"));
    SessionComponent bob = root.plus(new SessionModule("bob"));
    Handler a1 = ann.handler();
    Handler a2 = ann.handler();
    Handler b = bob.handler();
    System.out.println(a1.basket.owner + " " + b.basket.owner);
    System.out.println("basket within a session: " + (a1.basket == a2.basket));
    System.out.println("basket across sessions: " + (a1.basket == b.basket));
    System.out.println("database: " + (a1.database == b.database));
    System.out.println("parent's entry through the child: " + (ann.database() == a1.database));
  }
}
