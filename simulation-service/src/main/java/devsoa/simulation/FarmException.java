package devsoa.simulation;

import devsoa.protocol.Failure;
import devsoa.uploads.UploadException;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.ServiceFault;

/**
 * Why a share could not be opened or could not go on. The message is a sentence for the user, and
 * names the server.
 */
public abstract sealed class FarmException extends RuntimeException {
  private FarmException(String message) {
    super(message);
  }

  /** The code that a client should get. */
  public abstract FaultCode code();

  public ServiceFault toFault() {
    return SoapFaults.of(code(), String.valueOf(getMessage()));
  }

  /** What a peer meant by a fault. A peer that refuses our credential is a broken farm. */
  public static FarmException of(ServiceFault fault) {
    String message = fault.getFaultInfo().getMessage();
    FaultCode code = fault.getFaultInfo().getCode();
    if (code == FaultCode.MODEL_FAILED) {
      return new WorkerDied(message);
    }
    if (code == FaultCode.WRONG_USAGE || code == FaultCode.LIMIT_EXCEEDED) {
      return new Refused(code, message);
    }
    return new ServerLost(message);
  }

  public static FarmException of(Failure failure) {
    return switch (failure.blame()) {
      case MODEL -> new WorkerDied(failure.message());
      case USAGE -> new Refused(FaultCode.WRONG_USAGE, failure.message());
      case FARM -> new ServerLost(failure.message());
    };
  }

  public static FarmException of(UploadException failure, ServerAddress server) {
    String message = String.valueOf(failure.getMessage());
    return switch (failure.reason()) {
      case COMPILE_FAILED -> new WorkerDied(message);
      case INVALID, NO_ROOT -> new Refused(FaultCode.WRONG_USAGE, message);
      case UNKNOWN_MODEL -> new Refused(FaultCode.NOT_FOUND, message);
      case LIMIT -> new Refused(FaultCode.LIMIT_EXCEEDED, "Server " + server + ": " + message);
      case STORAGE -> new ServerLost("Server " + server + ": " + message);
    };
  }

  /** The farm failed: a server is unreachable, not permitted, frozen or gone. Exit status 3. */
  public static final class ServerLost extends FarmException {
    public ServerLost(String message) {
      super(message);
    }

    public static ServerLost ofLink(ServerAddress from, ServerAddress to, Exception cause) {
      return new ServerLost("The link from " + from + failureOf(to) + " " + cause.getMessage());
    }

    /** Whether the server that tells of this is well, and has lost its link to that one. */
    public boolean isOfLinkTo(ServerAddress server) {
      // Only the message survives the way from a peer.
      return String.valueOf(getMessage()).contains(failureOf(server));
    }

    private static String failureOf(ServerAddress linked) {
      return " to " + linked + " failed.";
    }

    @Override
    public FaultCode code() {
      return FaultCode.FARM_FAILED;
    }
  }

  /** The model failed: it brought its worker down, or was stopped at a limit. Exit status 1. */
  public static final class WorkerDied extends FarmException {
    public WorkerDied(String message) {
      super(message);
    }

    @Override
    public FaultCode code() {
      return FaultCode.MODEL_FAILED;
    }
  }

  /** A request that a healthy server turned down; the code says why. */
  public static final class Refused extends FarmException {
    private final FaultCode code;

    public Refused(FaultCode code, String message) {
      super(message);
      this.code = code;
    }

    @Override
    public FaultCode code() {
      return code;
    }
  }
}
