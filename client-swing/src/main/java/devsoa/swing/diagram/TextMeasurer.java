package devsoa.swing.diagram;

import devsoa.swing.rundata.ModelTree;

/** Measures the width of the labels in a diagram. */
interface TextMeasurer {
  double nameWidth(ModelTree.Node node);

  double portWidth(String name);
}
