package devsoa.main.soap;

import static devsoa.main.soap.ResponseValues.xmlSafe;

import devsoa.main.runs.PlacedStructure;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileResult;
import devsoa.uploads.RootModel;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.Component;
import devsoa.wsdl.v1.Coupling;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.RootConstructor;
import devsoa.wsdl.v1.RootDetail;
import devsoa.wsdl.v1.RootParameter;
import devsoa.wsdl.v1.TestInput;

/** Compilations and structures in the contract's types. */
final class ModelResponses {
  private ModelResponses() {}

  static CompileResponse compilation(CompileResult compilation) {
    CompileResponse reply = new CompileResponse();
    reply.setOk(compilation.ok());
    compilation.diagnostics().forEach(found -> reply.getDiagnostics().add(diagnostic(found)));
    for (RootModel root : compilation.roots()) {
      reply.getRoots().add(xmlSafe(root.name()));
      reply.getRootDetails().add(root(root));
    }
    return reply;
  }

  private static devsoa.wsdl.v1.Diagnostic diagnostic(CompileDiagnostic found) {
    var reply = new devsoa.wsdl.v1.Diagnostic();
    reply.setFile(xmlSafe(found.file()));
    reply.setLine(found.line());
    reply.setColumn(found.column());
    reply.setSeverity(found.isError() ? "error" : "warning");
    reply.setMessage(xmlSafe(found.message()));
    reply.setSourceLine(found.sourceLine().isEmpty() ? null : xmlSafe(found.sourceLine()));
    return reply;
  }

  private static RootDetail root(RootModel root) {
    RootDetail reply = new RootDetail();
    reply.setName(xmlSafe(root.name()));
    reply.setCoupled(root.coupled());
    for (RootModel.Constructor constructor : root.constructors()) {
      RootConstructor way = new RootConstructor();
      for (RootModel.Parameter parameter : constructor.parameters()) {
        RootParameter described = new RootParameter();
        described.setName(xmlSafe(parameter.name()));
        described.setType(xmlSafe(parameter.type()));
        way.getParameters().add(described);
      }
      reply.getConstructors().add(way);
    }
    return reply;
  }

  static GetStructureResponse structure(PlacedStructure layout) {
    GetStructureResponse reply = new GetStructureResponse();
    layout.components().forEach(part -> reply.getComponents().add(component(part)));
    for (PlacedStructure.Coupling wire : layout.couplings()) {
      Coupling coupling = new Coupling();
      coupling.setFromComponent(xmlSafe(wire.from()));
      coupling.setFromPort(xmlSafe(wire.fromPort()));
      coupling.setToComponent(xmlSafe(wire.to()));
      coupling.setToPort(xmlSafe(wire.toPort()));
      reply.getCouplings().add(coupling);
    }
    reply.getWarnings().addAll(xmlSafe(layout.warnings()));
    return reply;
  }

  private static Component component(PlacedStructure.Component part) {
    Component reply = new Component();
    reply.setPath(xmlSafe(part.path()));
    reply.setName(xmlSafe(part.name()));
    reply.setParent(xmlSafe(part.parent()));
    reply.setClassName(xmlSafe(part.className()));
    reply.setCoupled(part.coupled());
    reply.setServer(part.server());
    reply.getInports().addAll(xmlSafe(part.inports()));
    reply.getOutports().addAll(xmlSafe(part.outports()));
    for (PlacedStructure.TestInput suggestion : part.testInputs()) {
      TestInput input = new TestInput();
      input.setPort(xmlSafe(suggestion.port()));
      input.setValue(xmlSafe(suggestion.value()));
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
