package io.volstream.e2e.live;

import static io.volstream.e2e.rig.SecuredBroker.SECRETS;
import static io.volstream.e2e.rig.SecuredBroker.WRONG_PASSWORD;
import static io.volstream.e2e.rig.SecuredBroker.environment;
import static org.assertj.core.api.Assertions.assertThat;

import io.volstream.cli.testing.Outcome;
import io.volstream.e2e.rig.Launched;
import io.volstream.e2e.rig.SecuredBroker;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher needs bash")
class KafkaLoginIT {
  @TempDir Path directory;

  @Test
  void commandLineReportsAWrongOrBrokenPasswordInOneLineAndLogsNone() throws Exception {
    try (SecuredBroker broker = new SecuredBroker(directory)) {
      Outcome wrong = run(broker, WRONG_PASSWORD);
      Outcome broken = run(broker, "a\" " + WRONG_PASSWORD + " \"b");

      wrong.failed(1, "cannot use Kafka at", "Invalid username or password");
      broken.failed(1, "sasl.jaas.config cannot be read");
      assertThat(wrong.err() + broken.err() + run(broker, WRONG_PASSWORD, "--verbose").err())
          .contains("sasl.jaas.config = [hidden]")
          .doesNotContain(SECRETS);
    }
  }

  private Outcome run(SecuredBroker broker, String password, Object... options) throws Exception {
    List<String> command = Launched.launcher("run --settings", broker.settings(), options);
    try (Launched job = new Launched(environment(password), directory, command)) {
      return job.await();
    }
  }
}
