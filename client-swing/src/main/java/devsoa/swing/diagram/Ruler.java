package devsoa.swing.diagram;

import devsoa.swing.record.ModelTree;

/** Tells how wide the words of a diagram will be. */
interface Ruler {
  double nameWidth(ModelTree.Node node);

  double portWidth(String name);
}
