package io.volstream.e2e.page;

import io.volstream.cli.testing.Results;
import io.volstream.e2e.rig.Browser;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tests of reports, which share one browser for each class. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InBrowser {
  Browser browser;
  Path directory;

  /** Not before all, where a missing browser would not count as a skipped test. */
  @BeforeEach
  void start(@TempDir Path own) {
    directory = own;
    browser = browser == null ? new Browser() : browser;
    browser.resize(1280);
  }

  @AfterEach
  void consoleIsEmpty() {
    if (browser != null) {
      browser.assertNoMessages();
    }
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  /** Backtests a file, and opens its report. */
  Results open(Path samples, Object... settings) {
    Results results = Results.of("backtest", samples, directory.resolve("a/b/out"), settings);
    // Otherwise an address that differs only in its key would not load the page again.
    browser.open("about:blank");
    browser.open(results.report().toUri());
    return results;
  }
}
