package devsoa.simulation.host;

import devsoa.wsdl.v1.Deltfcn;
import devsoa.wsdl.v1.Exit;
import devsoa.wsdl.v1.GetConsole;
import devsoa.wsdl.v1.GetOutput;
import devsoa.wsdl.v1.GetState;
import devsoa.wsdl.v1.GetTA;
import devsoa.wsdl.v1.GetTN;
import devsoa.wsdl.v1.Initialize;
import devsoa.wsdl.v1.Lambda;
import devsoa.wsdl.v1.NewSimulator;
import devsoa.wsdl.v1.PortValue;
import devsoa.wsdl.v1.ReceiveInput;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SimulationPort;
import devsoa.wsdl.v1.Value;
import java.util.List;

/** One simulator, as an outside coordinator calls it. */
record SimulatorClient(SimulationPort port, String run, String component) {
  void create(String modelId, byte[] state) throws ServiceFault {
    NewSimulator request = new NewSimulator();
    request.setRunId(run);
    request.setComponent(component);
    request.setModelId(modelId);
    request.setState(state);
    port.newSimulator(request);
  }

  void initialize(double time) throws ServiceFault {
    Initialize request = new Initialize();
    request.setRunId(run);
    request.setComponent(component);
    request.setTime(time);
    port.initialize(request);
  }

  void receive(String inport, Value value) throws ServiceFault {
    ReceiveInput request = new ReceiveInput();
    request.setRunId(run);
    request.setComponent(component);
    request.setToPort(inport);
    request.getValues().add(value);
    port.receiveInput(request);
  }

  List<PortValue> lambda(double time) throws ServiceFault {
    Lambda request = new Lambda();
    request.setRunId(run);
    request.setComponent(component);
    request.setTime(time);
    port.lambda(request);
    return output();
  }

  private List<PortValue> output() throws ServiceFault {
    GetOutput request = new GetOutput();
    request.setRunId(run);
    request.setComponent(component);
    return port.getOutput(request).getOutputs();
  }

  void deltfcn(double time) throws ServiceFault {
    Deltfcn request = new Deltfcn();
    request.setRunId(run);
    request.setComponent(component);
    request.setTime(time);
    port.deltfcn(request);
  }

  double nextTime() throws ServiceFault {
    GetTN request = new GetTN();
    request.setRunId(run);
    request.setComponent(component);
    return port.getTN(request).getTime();
  }

  double timeAdvance() throws ServiceFault {
    GetTA request = new GetTA();
    request.setRunId(run);
    request.setComponent(component);
    return port.getTA(request).getTimeAdvance();
  }

  byte[] state() throws ServiceFault {
    GetState request = new GetState();
    request.setRunId(run);
    request.setComponent(component);
    return port.getState(request).getState();
  }

  void exit() throws ServiceFault {
    Exit request = new Exit();
    request.setRunId(run);
    request.setComponent(component);
    port.exit(request);
  }

  String console() throws ServiceFault {
    GetConsole request = new GetConsole();
    request.setRunId(run);
    return port.getConsole(request).getConsole();
  }
}
