package devsoa.swing.diagram;

import devsoa.swing.rundata.ModelTree;

/** Tells how wide the words of a diagram will be. */
interface TextMeasurer {
  double nameWidth(ModelTree.Node node);

  double portWidth(String name);
}
