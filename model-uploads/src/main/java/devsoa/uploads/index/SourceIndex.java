package devsoa.uploads.index;

import devsoa.uploads.CompileDeadline;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadPaths;
import devsoa.uploads.UploadedFile;
import devsoa.uploads.library.ClassNames;
import devsoa.uploads.text.SourceDecoder;
import devsoa.uploads.text.SourceDecoder.DecodedSource;
import devsoa.uploads.text.SourceOutline;
import devsoa.uploads.text.SourceOutlineParser;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Indexes an upload's sources by the classes that they declare, regardless of file name and folder.
 * A file that declares an API class is part of a bundled copy of the original engine, and is
 * indexed separately.
 */
public final class SourceIndex {
  /** API packages with names so generic that a model may have its own package of that name. */
  private static final Set<String> GENERIC_PACKAGES = Set.of("util", "statistics");

  /** Packages of the API that are model libraries, which people copy in order to edit them. */
  private static final Set<String> COPIED_PACKAGES = Set.of("oneDCellSpace", "twoDCellSpace");

  private final List<SourceFile> files = new ArrayList<>();
  private final Map<String, List<ClassDeclaration>> declared = new LinkedHashMap<>();
  private final Map<String, List<ClassDeclaration>> bundledCopies = new HashMap<>();
  private final Set<String> enginePackages = new HashSet<>();
  private final Set<String> packages;

  public SourceIndex(Upload upload, Set<String> api, CompileDeadline deadline) {
    List<SourceFile> all = read(upload, deadline);
    boolean bundlesEngine =
        all.stream().anyMatch(file -> isCoreEnginePackage(file) && declaresApiClass(file, api));
    for (SourceFile file : all) {
      boolean own =
          COPIED_PACKAGES.contains(file.packageName())
              || (!bundlesEngine && isGenericPackage(file.packageName()));
      boolean copy = !own && declaresApiClass(file, api);
      if (copy) {
        enginePackages.add(file.packageName());
      } else {
        files.add(file);
      }
      for (ClassDeclaration declaration : file.declarations()) {
        (copy ? bundledCopies : declared)
            .computeIfAbsent(declaration.className(), name -> new ArrayList<>())
            .add(declaration);
      }
    }
    packages = ClassNames.packagesOf(declared.keySet());
  }

  private static boolean isCoreEnginePackage(SourceFile file) {
    return file.packageName().endsWith(".modeling") || file.packageName().equals("GenCol");
  }

  private static boolean declaresApiClass(SourceFile file, Set<String> api) {
    return file.declarations().stream().map(ClassDeclaration::className).anyMatch(api::contains);
  }

  public static boolean isGenericPackage(String packageName) {
    return GENERIC_PACKAGES.contains(packageName);
  }

  private static List<SourceFile> read(Upload upload, CompileDeadline deadline) {
    List<UploadedFile> raw =
        upload.files().stream()
            .filter(file -> UploadPaths.hasExtension(file.path(), ".java"))
            .filter(file -> !file.path().matches("(.*/)?(module|package)-info\\.java"))
            .toList();
    Charset chosen = upload.encoding() == null ? null : Charset.forName(upload.encoding());
    List<DecodedSource> texts = SourceDecoder.decodeAll(raw, chosen);
    List<SourceOutline> outlines = new ArrayList<>();
    Map<String, Set<String>> packagesByFolder = new HashMap<>();
    for (int i = 0; i < raw.size(); i++) {
      deadline.check();
      SourceOutline outline = new SourceOutlineParser(texts.get(i).text()).parse();
      outlines.add(outline);
      if (!outline.packageName().isEmpty()) {
        packagesByFolder
            .computeIfAbsent(UploadPaths.folderOf(raw.get(i).path()), folder -> new HashSet<>())
            .add(outline.packageName());
      }
    }
    List<SourceFile> files = new ArrayList<>();
    for (int i = 0; i < raw.size(); i++) {
      String path = raw.get(i).path();
      String name = outlines.get(i).packageName();
      Set<String> beside = packagesByFolder.getOrDefault(UploadPaths.folderOf(path), Set.of());
      if (name.isEmpty() && beside.size() == 1) {
        name = beside.iterator().next();
      }
      files.add(SourceFile.of(path, texts.get(i), outlines.get(i), name));
    }
    return files;
  }

  /** All files except the bundled engine's, sorted by path. */
  public List<SourceFile> files() {
    return files;
  }

  public Optional<SourceFile> fileNamed(String name) {
    return files.stream().filter(file -> UploadPaths.endsWith(file.path(), name)).findFirst();
  }

  /** For each class, its declarations. */
  public Collection<List<ClassDeclaration>> classes() {
    return declared.values();
  }

  public List<ClassDeclaration> declarations(String className) {
    return declared.getOrDefault(className, List.of());
  }

  /** The bundled copies of a class of the API. */
  public List<ClassDeclaration> bundledCopies(String className) {
    return bundledCopies.getOrDefault(className, List.of());
  }

  public boolean has(String className) {
    return declared.containsKey(className);
  }

  boolean hasPackage(String name) {
    return packages.contains(name);
  }

  /** Whether a file is in a package of a bundled engine, although it declares no API class. */
  public boolean isInBundledEngine(SourceFile file) {
    String name = file.packageName();
    return enginePackages.contains(name)
        || (!enginePackages.isEmpty() && name.matches("(genDevs|model\\.simulation)\\..*"));
  }
}
