package io.volstream.engine;

import io.volstream.basket.Backlog;
import io.volstream.basket.BasketOutput;
import io.volstream.basket.Book;
import io.volstream.basket.Contribution;
import io.volstream.pipeline.plan.Basket;
import io.volstream.pipeline.plan.BasketSettings;
import io.volstream.pipeline.state.ArrayStore;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.settings.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Every basket with its state in plain memory, for running without Flink. For one thread. */
public final class MemoryBaskets {
  private record Running(Book book, BasketOutput out) {}

  private final Map<String, Running> baskets = new LinkedHashMap<>();

  public MemoryBaskets(Settings settings, Engine engine) {
    for (Basket basket : BasketSettings.from(settings).all()) {
      baskets.put(
          basket.name(),
          new Running(
              new Book(basket, Backlog.of(new HashMap<>())),
              engine.basket(basket.name(), new SeriesState(), new ArrayStore())));
    }
  }

  public void accept(Contribution contribution) {
    Running basket = Objects.requireNonNull(baskets.get(contribution.basket()));
    basket.book.accept(contribution.move(), contribution.history(), 0, basket.out);
  }

  /** Ends the input, once every member has been flushed. */
  public void end() {
    baskets.values().forEach(basket -> basket.book.end(basket.out));
  }
}
