package io.volstream.e2e.rig;

import java.lang.reflect.Proxy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.apache.flink.runtime.rpc.RpcSystemLoader;
import org.apache.flink.runtime.rpc.pekko.PekkoRpcSystemLoader;

/**
 * Flink unpacks and loads its RPC library anew for each cluster, which takes seconds. This has the
 * clusters of one test process load it once. Each still starts its own RPC services.
 */
public final class SharedRpcLoader implements RpcSystemLoader {
  private static final RpcSystem LOADED =
      new PekkoRpcSystemLoader()
          .loadRpcSystem(new Configuration().set(CoreOptions.TMP_DIRS, "target"));

  @Override
  public int getLoadPriority() {
    return -1;
  }

  @Override
  public RpcSystem loadRpcSystem(Configuration configuration) {
    return (RpcSystem)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {RpcSystem.class},
            (proxy, method, arguments) ->
                method.getName().equals("close") ? null : method.invoke(LOADED, arguments));
  }
}
