package devsoa.main.soap;

import static devsoa.main.soap.RequestFields.flag;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunFailure;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.ServiceFault;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Identifies the user of the current MainService call, and turns its exceptions into faults. */
final class SoapCallContext {
  interface Operation<T> {
    T perform(String user) throws IOException, InterruptedException;
  }

  private volatile @Nullable WebServiceContext context;

  void setContext(WebServiceContext context) {
    this.context = context;
  }

  private WebServiceContext context() {
    return Objects.requireNonNull(context, "The endpoint has not been published");
  }

  String hostHeader() {
    Object headers = context().getMessageContext().get(MessageContext.HTTP_REQUEST_HEADERS);
    return headers instanceof Map<?, ?> byName
            && byName.get("Host") instanceof List<?> values
            && !values.isEmpty()
        ? String.valueOf(values.get(0))
        : "";
  }

  /** Performs an operation with the name of the calling user. */
  <T> T invoke(Operation<T> operation) throws ServiceFault {
    try {
      Principal caller = context().getUserPrincipal();
      if (caller == null) {
        throw new RequestRefusedException(
            Reason.NOT_ALLOWED, "Send a token as the password of HTTP Basic.");
      }
      return operation.perform(caller.getName());
    } catch (AppendOnlyLog.InvalidCursorException e) {
      throw SoapFaults.of(FaultCode.WRONG_USAGE, String.valueOf(e.getMessage()));
    } catch (IOException | InterruptedException | RuntimeException e) {
      RequestRefusedException refusal = RunFailure.asRefusal(e);
      throw SoapFaults.of(code(refusal.reason()), String.valueOf(refusal.getMessage()));
    }
  }

  private static FaultCode code(Reason reason) {
    return switch (reason) {
      case USAGE -> FaultCode.WRONG_USAGE;
      case NOT_FOUND -> FaultCode.NOT_FOUND;
      case NOT_ALLOWED -> FaultCode.UNAUTHORIZED;
      case LIMIT -> FaultCode.LIMIT_EXCEEDED;
      case MODEL -> FaultCode.MODEL_FAILED;
      case FARM -> FaultCode.FARM_FAILED;
    };
  }

  /** Selects the users whose runs or experiments a listing shows. */
  Predicate<String> listedUsers(String caller, @Nullable Boolean allUsers) {
    if (!flag(allUsers)) {
      return caller::equals;
    }
    requireFarmToken("list the work of all users");
    return user -> true;
  }

  void requireFarmToken(String action) {
    if (!context().isUserInRole("farm")) {
      throw new RequestRefusedException(
          Reason.NOT_ALLOWED, "Only the farm's owner may " + action + ": use that token.");
    }
  }
}
