package crosscheck.job;

/** Ends the check of a variant or a graph without a verdict. */
public final class CannotJudge extends RuntimeException {

  private static final long serialVersionUID = 1;

  private final transient Place place;

  public CannotJudge(Place place, String reason) {
    super(reason);
    this.place = place;
  }

  public Place place() {
    return place;
  }
}
