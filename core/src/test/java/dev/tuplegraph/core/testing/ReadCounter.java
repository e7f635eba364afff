package dev.tuplegraph.core.testing;

import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.engine.EngineTransaction;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts the calls that would be round trips on a cluster. */
public final class ReadCounter {
  private final AtomicInteger reads;

  private ReadCounter(AtomicInteger reads) {
    this.reads = reads;
  }

  /** A {@link SharedEngineClient} that adds one to {@code reads} for each call that reads. */
  public static Engine clientOf(Engine engine, AtomicInteger reads) {
    return new ReadCounter(reads).counting(Engine.class, new SharedEngineClient(engine));
  }

  private <T> T counting(Class<T> type, T target) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (Set.of("get", "getMany", "scan", "scanMany").contains(method.getName())) {
            reads.incrementAndGet();
          }
          Object result = method.invoke(target, arguments);
          return result instanceof EngineTransaction txn
              ? counting(EngineTransaction.class, txn)
              : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
