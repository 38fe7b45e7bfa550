package io.volstream.sql;

import io.volstream.pipeline.plan.IdleSettings;
import io.volstream.pipeline.plan.OperatorSettings;
import io.volstream.settings.Setting;
import io.volstream.settings.SettingException;
import io.volstream.settings.Settings;
import io.volstream.settings.Texts;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.types.inference.CallContext;

/**
 * Reads and checks the argument {@code settings} while the query is planned.
 *
 * <p>Flink shows a function its literal arguments, but does not count {@code MAP[…]} as one. So
 * this reads the planner's own expression, by reflection, since the planner's classes are hidden in
 * a class loader of their own.
 */
final class SettingsArgument {
  private SettingsArgument() {}

  static Settings of(CallContext call) {
    try {
      Settings settings =
          OperatorSettings.of(call.isArgumentNull(SqlSignature.SETTINGS) ? Map.of() : values(call));
      for (Setting<?> idle : List.of(IdleSettings.FLUSH, IdleSettings.EXPIRY)) {
        settings.require(
            idle,
            settings.text(idle).strip().equals("none"),
            "none in SQL, where a function has no timers by the wall clock");
      }
      return settings;
    } catch (SettingException e) {
      throw new ValidationException("in the settings of " + call.getName() + ": " + e.getMessage());
    } catch (ReflectiveOperationException e) {
      throw new TableException(
          call.getName() + " cannot read its settings in this version of Flink", e);
    }
  }

  private static Map<String, String> values(CallContext call) throws ReflectiveOperationException {
    Field binding = call.getClass().getDeclaredField("binding");
    binding.setAccessible(true);
    Object argument = ((List<?>) ask(binding.get(call), "operands")).get(SqlSignature.SETTINGS);
    List<?> entries = operands(expect("MAP_VALUE_CONSTRUCTOR", argument));
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < entries.size(); i += 2) {
      String name = text(entries.get(i)).strip();
      if (values.put(name, text(entries.get(i + 1))) != null) {
        throw new SettingException(Texts.oneLine(name, 100) + " is set twice");
      }
    }
    return values;
  }

  private static String text(Object expression) throws ReflectiveOperationException {
    if (ask(expect("LITERAL", expression), "getValue2") instanceof String text) {
      return text;
    }
    throw notLiteral();
  }

  /** The expression without the casts that the planner has put around it. */
  private static Object expect(String kind, Object expression) throws ReflectiveOperationException {
    String found = ask(expression, "getKind").toString();
    if (found.equals("CAST")) {
      return expect(kind, operands(expression).get(0));
    }
    if (!found.equals(kind)) {
      throw notLiteral();
    }
    return expression;
  }

  private static SettingException notLiteral() {
    return new SettingException(
        "each name and value must be a quoted text, as in MAP['window.size', '500']");
  }

  private static List<?> operands(Object call) throws ReflectiveOperationException {
    return (List<?>) ask(call, "getOperands");
  }

  private static Object ask(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }
}
