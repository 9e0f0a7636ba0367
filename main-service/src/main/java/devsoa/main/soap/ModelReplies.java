package devsoa.main.soap;

import static devsoa.main.soap.Texts.safe;

import devsoa.main.runs.Layout;
import devsoa.uploads.Compilation;
import devsoa.uploads.Diagnostic;
import devsoa.uploads.Root;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.Component;
import devsoa.wsdl.v1.Coupling;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.RootConstructor;
import devsoa.wsdl.v1.RootDetail;
import devsoa.wsdl.v1.RootParameter;
import devsoa.wsdl.v1.TestInput;

/** Compilations and structures in the contract's types. */
final class ModelReplies {
  private ModelReplies() {}

  static CompileResponse compilation(Compilation compilation) {
    CompileResponse reply = new CompileResponse();
    reply.setOk(compilation.ok());
    compilation.diagnostics().forEach(found -> reply.getDiagnostics().add(diagnostic(found)));
    for (Root root : compilation.roots()) {
      reply.getRoots().add(safe(root.name()));
      reply.getRootDetails().add(root(root));
    }
    return reply;
  }

  private static devsoa.wsdl.v1.Diagnostic diagnostic(Diagnostic found) {
    var reply = new devsoa.wsdl.v1.Diagnostic();
    reply.setFile(safe(found.file()));
    reply.setLine(found.line());
    reply.setColumn(found.column());
    reply.setSeverity(found.isError() ? "error" : "warning");
    reply.setMessage(safe(found.message()));
    reply.setSourceLine(found.sourceLine().isEmpty() ? null : safe(found.sourceLine()));
    return reply;
  }

  private static RootDetail root(Root root) {
    RootDetail reply = new RootDetail();
    reply.setName(safe(root.name()));
    reply.setCoupled(root.coupled());
    for (Root.Constructor constructor : root.constructors()) {
      RootConstructor way = new RootConstructor();
      for (Root.Parameter parameter : constructor.parameters()) {
        RootParameter described = new RootParameter();
        described.setName(safe(parameter.name()));
        described.setType(safe(parameter.type()));
        way.getParameters().add(described);
      }
      reply.getConstructors().add(way);
    }
    return reply;
  }

  static GetStructureResponse structure(Layout layout) {
    GetStructureResponse reply = new GetStructureResponse();
    layout.components().forEach(part -> reply.getComponents().add(component(part)));
    for (Layout.Wire wire : layout.couplings()) {
      Coupling coupling = new Coupling();
      coupling.setFromComponent(safe(wire.from()));
      coupling.setFromPort(safe(wire.fromPort()));
      coupling.setToComponent(safe(wire.to()));
      coupling.setToPort(safe(wire.toPort()));
      reply.getCouplings().add(coupling);
    }
    reply.getWarnings().addAll(safe(layout.warnings()));
    return reply;
  }

  private static Component component(Layout.Part part) {
    Component reply = new Component();
    reply.setPath(safe(part.path()));
    reply.setName(safe(part.name()));
    reply.setParent(safe(part.parent()));
    reply.setClassName(safe(part.className()));
    reply.setCoupled(part.coupled());
    reply.setServer(part.server());
    reply.getInports().addAll(safe(part.inports()));
    reply.getOutports().addAll(safe(part.outports()));
    for (Layout.Suggestion suggestion : part.testInputs()) {
      TestInput input = new TestInput();
      input.setPort(safe(suggestion.port()));
      input.setValue(safe(suggestion.value()));
      input.setElapsed(suggestion.elapsed());
      reply.getTestInputs().add(input);
    }
    if (!part.cell().isEmpty()) {
      reply.setX(part.cell().get(0));
      reply.setY(part.cell().size() > 1 ? part.cell().get(1) : 0);
    }
    return reply;
  }
}
