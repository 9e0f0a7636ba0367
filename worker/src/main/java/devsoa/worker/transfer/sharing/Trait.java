package devsoa.worker.transfer.sharing;

/** Things that code can do which matter to placement. */
enum Trait {
  GETS_PARENT,
  /** It asks for the parent of some other component. */
  CLIMBS,
  GETS_CHILDREN,
  CHANGES_STRUCTURE,
  /** It prints, writes, makes an entity or draws on chance, so running it twice would show. */
  HAS_EFFECTS
}
