package devsoa.worker.codeanalysis;

/** Things that code can do which matter to placement. */
public enum CodeEffect {
  GETS_PARENT,
  /** It asks for the parent of some other component. */
  CLIMBS,
  GETS_CHILDREN,
  CHANGES_STRUCTURE,
  /** It prints, writes, makes an entity or draws on chance, so running it twice would show. */
  HAS_EFFECTS
}
