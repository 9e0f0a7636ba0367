package devsoa.distribution;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Compares the public and protected members of two jars with japicmp. */
final class JarComparison {

  private final Options options = Options.newDefault();
  private final List<JApiClass> types;

  JarComparison(Path earlier, Path later) {
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setOutputOnlyModifications(true);
    options.setOldArchives(List.of(new JApiCmpArchive(earlier.toFile(), "earlier")));
    options.setNewArchives(List.of(new JApiCmpArchive(later.toFile(), "later")));
    types =
        new ArrayList<>(
            new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(options.getOldArchives(), options.getNewArchives()));
  }

  /** The compared types. The caller removes the types and members that are not promised. */
  List<JApiClass> types() {
    return types;
  }

  /** japicmp's report on changes that break source or binary compatibility; empty if none do. */
  String incompatibilities() {
    types.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    return types.isEmpty() ? "" : new StdoutOutputGenerator(options, types).generate();
  }
}
