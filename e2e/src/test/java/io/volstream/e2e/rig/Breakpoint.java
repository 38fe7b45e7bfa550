package io.volstream.e2e.rig;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.EventRequestManager;
import java.util.Map;

/** Stops a JVM that a test starts as it enters a method, so that it can be killed just there. */
public final class Breakpoint implements AutoCloseable {
  private final ListeningConnector debugger =
      Bootstrap.virtualMachineManager().listeningConnectors().stream()
          .filter(connector -> connector.name().equals("com.sun.jdi.SocketListen"))
          .findAny()
          .orElseThrow();
  private final Map<String, Connector.Argument> arguments = debugger.defaultArguments();
  private final String address;

  public Breakpoint() throws Exception {
    arguments.get("localAddress").setValue("127.0.0.1");
    address = debugger.startListening(arguments);
  }

  /** The option with which that JVM must start. */
  public String javaOption() {
    return "-agentlib:jdwp=transport=dt_socket,address=" + address;
  }

  /** Lets the JVM run until it first calls the method, and leaves all its threads standing. */
  public void await(Class<?> type, String method) throws Exception {
    VirtualMachine jvm = debugger.accept(arguments);
    EventRequestManager requests = jvm.eventRequestManager();
    ClassPrepareRequest loading = requests.createClassPrepareRequest();
    loading.addClassFilter(type.getName());
    loading.enable();
    while (true) {
      EventSet events = jvm.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof BreakpointEvent) {
          return;
        } else if (event instanceof ClassPrepareEvent loaded) {
          requests
              .createBreakpointRequest(
                  loaded.referenceType().methodsByName(method).get(0).location())
              .enable();
        }
      }
      events.resume();
    }
  }

  @Override
  public void close() throws Exception {
    debugger.stopListening(arguments);
  }
}
