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

/** Converts compilations and structures to the generated SOAP types. */
final class ModelResponses {
  private ModelResponses() {}

  static CompileResponse compilation(CompileResult compilation) {
    CompileResponse response = new CompileResponse();
    response.setOk(compilation.ok());
    compilation.diagnostics().forEach(found -> response.getDiagnostics().add(diagnostic(found)));
    for (RootModel root : compilation.roots()) {
      response.getRoots().add(xmlSafe(root.name()));
      response.getRootDetails().add(root(root));
    }
    return response;
  }

  private static devsoa.wsdl.v1.Diagnostic diagnostic(CompileDiagnostic found) {
    var response = new devsoa.wsdl.v1.Diagnostic();
    response.setFile(xmlSafe(found.file()));
    response.setLine(found.line());
    response.setColumn(found.column());
    response.setSeverity(found.isError() ? "error" : "warning");
    response.setMessage(xmlSafe(found.message()));
    response.setSourceLine(found.sourceLine().isEmpty() ? null : xmlSafe(found.sourceLine()));
    return response;
  }

  private static RootDetail root(RootModel root) {
    RootDetail response = new RootDetail();
    response.setName(xmlSafe(root.name()));
    response.setCoupled(root.coupled());
    for (RootModel.Constructor constructor : root.constructors()) {
      RootConstructor signature = new RootConstructor();
      for (RootModel.Parameter parameter : constructor.parameters()) {
        RootParameter described = new RootParameter();
        described.setName(xmlSafe(parameter.name()));
        described.setType(xmlSafe(parameter.type()));
        signature.getParameters().add(described);
      }
      response.getConstructors().add(signature);
    }
    return response;
  }

  static GetStructureResponse structure(PlacedStructure structure) {
    GetStructureResponse response = new GetStructureResponse();
    structure.components().forEach(component -> response.getComponents().add(component(component)));
    for (PlacedStructure.Coupling source : structure.couplings()) {
      Coupling coupling = new Coupling();
      coupling.setFromComponent(xmlSafe(source.from()));
      coupling.setFromPort(xmlSafe(source.fromPort()));
      coupling.setToComponent(xmlSafe(source.to()));
      coupling.setToPort(xmlSafe(source.toPort()));
      response.getCouplings().add(coupling);
    }
    response.getWarnings().addAll(xmlSafe(structure.warnings()));
    return response;
  }

  private static Component component(PlacedStructure.Component component) {
    Component response = new Component();
    response.setPath(xmlSafe(component.path()));
    response.setName(xmlSafe(component.name()));
    response.setParent(xmlSafe(component.parent()));
    response.setClassName(xmlSafe(component.className()));
    response.setCoupled(component.coupled());
    response.setServer(component.server());
    response.getInports().addAll(xmlSafe(component.inports()));
    response.getOutports().addAll(xmlSafe(component.outports()));
    for (PlacedStructure.TestInput declared : component.testInputs()) {
      TestInput input = new TestInput();
      input.setPort(xmlSafe(declared.port()));
      input.setValue(xmlSafe(declared.value()));
      input.setElapsed(declared.elapsed());
      response.getTestInputs().add(input);
    }
    if (!component.cell().isEmpty()) {
      response.setX(component.cell().get(0));
      response.setY(component.cell().size() > 1 ? component.cell().get(1) : 0);
    }
    return response;
  }
}
