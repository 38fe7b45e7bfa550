package io.volstream.sql;

import io.volstream.calendar.Calendar;
import io.volstream.calendar.ScheduledEvent;
import io.volstream.engine.Engine;
import io.volstream.engine.Warmup;
import io.volstream.operator.CalendarCsv;
import io.volstream.operator.MeteredOutput;
import io.volstream.operator.SeriesFunction;
import io.volstream.operator.UnusedCalendar;
import io.volstream.pipeline.plan.KeySettings;
import io.volstream.pipeline.state.SeriesState;
import io.volstream.pipeline.state.SeriesStore;
import io.volstream.row.ForecastRow;
import io.volstream.row.Input;
import io.volstream.row.Origin;
import io.volstream.row.OutputRow;
import io.volstream.row.PlainRefusal;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Objects;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.MapData;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ProcessTableFunction;
import org.apache.flink.table.functions.TableSemantics;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.types.ColumnList;
import org.apache.flink.types.Row;

/** The SQL function for one call, whose columns and settings have been checked. */
public final class PlannedFunction extends ProcessTableFunction<Row> {
  private static final long serialVersionUID = 1;

  private final Settings settings;
  private final InputColumns columns;
  private final FurtherColumns extras;

  private final ArrayList<ScheduledEvent> events;

  private transient Calendar calendar;
  private transient UnusedCalendar unusedCalendar;
  private transient MeteredOutput output;
  private transient Engine engine;
  private transient DataOutputSerializer buffer;

  /** The row at hand. */
  private transient Row current;

  @SuppressWarnings("NullAway.Init") // Flink calls open() first.
  public PlannedFunction(CallContext call) {
    TableSemantics table = call.getTableSemantics(SqlSignature.TABLE).orElseThrow();
    // Flink drops late rows for on_time up to 2.2, and for ORDER BY, which it has from 2.3 on.
    if (table.timeColumn() >= 0 || table.orderByColumns().length > 0) {
      throw new ValidationException(
          call.getName()
              + " takes no on_time and no ORDER BY, with which Flink may silently drop the rows behind its watermark. The setting input.max-delay orders the rows");
    }
    settings = SettingsArgument.of(call);
    try {
      events = CalendarCsv.read(settings);
    } catch (SettingException e) {
      throw new ValidationException("in the settings of " + call.getName() + ": " + e.getMessage());
    }
    columns = new InputColumns(call);
    extras = new FurtherColumns(columns, KeySettings.from(settings).engines());
  }

  @Override
  public TypeInference getTypeInference(DataTypeFactory types) {
    return SqlSignature.inference();
  }

  @Override
  public void open(FunctionContext context) {
    output = new MeteredOutput(context.getMetricGroup(), this::emit);
    calendar = Calendar.of(events);
    unusedCalendar = new UnusedCalendar();
    engine = new Engine(settings, Warmup.NONE, calendar, PlainRefusal::of, output);
    buffer = new DataOutputSerializer(1024);
  }

  @Override
  public void close() {
    if (output != null) {
      output.close();
    }
  }

  /**
   * Takes a row. Flink passes the states and then the arguments, as {@link SqlSignature} lists
   * them.
   */
  public void eval(
      Context context,
      Row head,
      MapView<Long, double[]> chunks,
      MapView<Integer, long[]> waiting,
      Row row,
      ColumnList unusedTime,
      ColumnList unusedValue,
      MapData unusedSettings)
      throws IOException {
    current = row;
    Long time = columns.time(row);
    Double value = columns.value(row);
    Double imag = extras.imag(row);
    String lacking = columns.lacking(row);
    if (lacking != null || time == null || value == null || imag == null) {
      output.accept(PlainRefusal.missing(Objects.requireNonNullElse(lacking, FurtherColumns.IMAG)));
    } else {
      Input sample = new Input(columns.key(row), time, value, imag, extras.of(row));
      take(sample, head, new ViewStore(chunks, waiting), context);
    }
  }

  private void take(Input sample, Row head, SeriesStore store, Context context) throws IOException {
    SeriesState state =
        head.getField(0) instanceof byte[] bytes
            ? StoredHead.read(bytes).state()
            : new SeriesState();
    boolean wasPending = state.hasPending();
    work(
        sample.key(),
        () -> {
          if (engine.accept(state, store, sample, Origin.UNKNOWN)) {
            output.accepted(1, sample.time());
          }
        });
    unusedCalendar.check(calendar);
    if (!state.isNew()) {
      head.setField(0, new StoredHead(sample.key(), state).write(buffer));
    }
    if (state.hasPending() && !wasPending) {
      context.timeContext(Long.class).registerOnTime(SeriesFunction.END_OF_INPUT);
    }
  }

  /** Releases the partition's waiting rows and its open bar, at the end of the input. */
  public void onTimer(Row head, MapView<Long, double[]> chunks, MapView<Integer, long[]> waiting)
      throws IOException {
    StoredHead stored = StoredHead.read(head.getFieldAs(0));
    work(
        stored.key(),
        () -> engine.flush(stored.key(), stored.state(), new ViewStore(chunks, waiting)));
    head.setField(0, stored.write(buffer));
  }

  private void work(String key, Runnable work) {
    output.turnTo(key);
    try {
      work.run();
    } catch (SettingException e) {
      // The state was stored for another kind of input, which no restart can mend.
      throw new SuppressRestartsException(e);
    }
    output.turnTo(null);
  }

  private void emit(OutputRow row) {
    if (row instanceof ForecastRow forecast) {
      collect(ResultRows.forecast(forecast, columns.isZoned()));
    } else if (row instanceof PlainRefusal refusal) {
      Input held = refusal.held();
      Long time = held == null ? columns.time(current) : Long.valueOf(held.time());
      Double value = held == null ? columns.value(current) : Double.valueOf(held.value());
      collect(ResultRows.reject(refusal, time, value, columns.isZoned()));
    }
  }
}
