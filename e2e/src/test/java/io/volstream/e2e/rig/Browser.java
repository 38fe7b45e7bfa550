package io.volstream.e2e.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.volstream.cli.testing.Wait;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, from the path. Without it the test is skipped. */
public final class Browser implements AutoCloseable {
  /** Keys that would do harm as markup, as a formula or as a file's name. */
  public static final List<String> AWKWARD_KEYS =
      List.of(
          "<script>alert(1)</script>",
          "</script><!--<img src=x onerror=alert(1)>",
          "=1+1",
          "../../outside",
          "__proto__",
          "a&key=b #%zz é\"'");

  private static final String MAIN_PLOT =
      "const plot = [...timePlots].find(each => each.root.closest('#series'));";

  /** Selenium warns if it has no DevTools classes for this Chromium, though none are needed. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private boolean serverMayFail;

  public Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    resize(1280);
  }

  private static File onPath(String program) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> new File(directory, program))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not on the PATH");
    return found.orElseThrow();
  }

  public void open(Object address) {
    driver.get(address.toString());
  }

  public void resize(int width) {
    driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", width < 500));
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", width < 500));
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  @SuppressWarnings("unchecked")
  public List<String> texts(String selector) {
    return (List<String>)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
  }

  /** Waits until some element has this text in it. */
  public void await(String selector, String text) {
    Wait.forEvent(text + " in " + selector)
        .failFast(this::assertNoMessages)
        .atMost(Duration.ofMinutes(1))
        .until(() -> texts(selector), all -> all.stream().anyMatch(each -> each.contains(text)));
  }

  /** Follows a key's link, in one step, since a live page may replace it at any time. */
  public void choose(String key) {
    driver.executeScript(
        "[...document.querySelectorAll('nav a')].find(a => a.textContent === arguments[0]).click()",
        key);
    await("#key", key);
  }

  /** Drags from the middle of an element to the right. */
  public void drag(String selector, int pixels) {
    new Actions(driver).dragAndDropBy(find(selector), pixels, 0).perform();
  }

  /** Runs a script in the page, and gives what it returns. */
  @SuppressWarnings("unchecked")
  public <T> T run(String script, Object... arguments) {
    return (T) driver.executeScript(script, arguments);
  }

  /** Moves the mouse to the middle of an element. */
  public void hover(String selector) {
    run("document.querySelector(arguments[0]).scrollIntoView({block: 'center'})", selector);
    new Actions(driver).moveToElement(find(selector)).perform();
  }

  /** Presses a key on whatever has the focus. */
  public void press(Keys key) {
    new Actions(driver).sendKeys(key).perform();
  }

  public String focusedText() {
    return run("return document.activeElement.textContent");
  }

  /** Moves fingers across an element. Each has its start and its end, as shares of the width. */
  public void swipe(String selector, double[]... fingers) {
    List<Number> box =
        run(
            """
            const element = document.querySelector(arguments[0]);
            element.scrollIntoView({block: 'center'});
            const box = element.getBoundingClientRect();
            return [box.left, box.width, box.top + box.height / 2];""",
            selector);
    int steps = 4;
    for (int step = 0; step <= steps; step++) {
      List<Map<String, Object>> points = new ArrayList<>();
      for (double[] finger : fingers) {
        double share = finger[0] + (finger[1] - finger[0]) * step / steps;
        double x = box.get(0).doubleValue() + share * box.get(1).doubleValue();
        points.add(Map.of("id", points.size(), "x", x, "y", box.get(2)));
      }
      touch(step == 0 ? "touchStart" : "touchMove", points);
    }
    touch("touchEnd", List.of());
  }

  /** Taps an element, so many pixels from its left edge and halfway down. */
  public void tap(String selector, double pixels) {
    List<Number> place =
        run(
            """
            const element = document.querySelector(arguments[0]);
            element.scrollIntoView({block: 'nearest'});
            const box = element.getBoundingClientRect();
            return [box.left + arguments[1], box.top + box.height / 2];""",
            selector,
            pixels);
    touch("touchStart", List.of(Map.of("x", place.get(0), "y", place.get(1))));
    touch("touchEnd", List.of());
  }

  /** The two ends of the time axis of an element's chart. */
  public List<Double> placesInView(String selector) {
    List<Number> ends =
        run(
            """
            const plot = [...timePlots].find(each => each.root.closest(arguments[0]));
            return [plot.scales.x.min, plot.scales.x.max];""",
            selector);
    return ends.stream().map(Number::doubleValue).toList();
  }

  /** The labels of the main chart's time axis. */
  public List<String> ticks() {
    return run(MAIN_PLOT + "return plot.axes[0].values()");
  }

  /** The pixels from the main chart's left edge to its first detection. */
  public double firstDetection() {
    Number pixels =
        run(
            MAIN_PLOT
                + "return plot.valToPos(plot.data[0][plot.data.at(-1).findIndex(v => v !== null)], 'x')");
    return pixels.doubleValue();
  }

  private void touch(String type, List<Map<String, Object>> points) {
    driver.executeCdpCommand(
        "Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
  }

  /** Switches the system's colours to light or to dark. */
  public void prefer(String scheme) {
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  /** The main chart's column with this label, or that which lies so many places after it. */
  public double[] drawn(String label, int after) {
    List<Number> values =
        run(
            MAIN_PLOT
                + "return plot.data[plot.series.findIndex(s => s.label === arguments[0]) + arguments[1]]",
            label,
            after);
    return values.stream().mapToDouble(n -> n == null ? Double.NaN : n.doubleValue()).toArray();
  }

  /** The main chart's legend, as far as it can be seen. */
  public String legend() {
    return driver.findElements(By.cssSelector("#series .u-legend :is(th, td)")).stream()
        .map(WebElement::getText)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** Lets the console tell of requests that have failed. */
  public void expectServerToFail() {
    serverMayFail = true;
  }

  /** The pixels of an element's chart that have one of the style sheet's colours. */
  public long pixels(String selector, String colour) {
    return (Long)
        driver.executeAsyncScript(
            """
            const [selector, colour, done] = arguments;
            const hex = getComputedStyle(document.body).getPropertyValue('--' + colour);
            const rgb = [1, 3, 5].map(at => parseInt(hex.substr(at, 2), 16));
            requestAnimationFrame(() => setTimeout(() => {
              const canvas = document.querySelector(selector + ' canvas');
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
              copy.drawImage(canvas, 0, 0);
              const all = copy.getImageData(0, 0, canvas.width, canvas.height).data;
              done(all.filter((alpha, at) => at % 4 == 3 && alpha > 99
                  && rgb.every((part, i) => Math.abs(all[at - 3 + i] - part) < 4)).length);
            }));""",
            selector, colour);
  }

  /** Checks a phone's width and a desktop's, and leaves a picture of each in target/screenshots. */
  public void assertFitsEveryScreen(String name) throws IOException {
    assertFitsEveryScreen(name, List.of("series", "band", "threshold", "alarm"));
  }

  /** The same for a chart that need show only these colours, since long series hide their band. */
  public void assertFitsEveryScreen(String name, List<String> colours) throws IOException {
    for (int width : new int[] {360, 1280}) {
      resize(width);
      colours.forEach(colour -> assertThat(pixels("#series", colour)).as(colour).isGreaterThan(10));
      assertThat((Long) driver.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(width);
      assertThat(find("#series canvas").getSize().width).isBetween(width / 2, width);
      List<String> cut =
          run(
              """
              return [...document.querySelectorAll('.scroll')]
                  .filter(box => box.scrollWidth > box.clientWidth && box.querySelector(arguments[0]))
                  .map(box => box.firstElementChild.id)""",
              "#key-table, #detections, #losses, #coverage, #shortfall, #models, #rejects, #members, #risks, #tracks");
      photograph(name + "-" + width);
      assertThat(cut).as("tables that are cut off at %d pixels", width).isEmpty();
    }
  }

  /** Leaves a picture of the whole page in target/screenshots. */
  public void photograph(String name) throws IOException {
    Map<String, Object> page =
        run(
            """
            const height = document.documentElement.scrollHeight;
            scrollTo(0, 0);
            return {x: 0, y: 0, width: innerWidth, height, scale: 1};""");
    Object picture =
        driver
            .executeCdpCommand(
                "Page.captureScreenshot", Map.of("clip", page, "captureBeyondViewport", true))
            .get("data");
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        Base64.getDecoder().decode((String) picture));
  }

  /** Errors, warnings and whatever the content security policy has refused. */
  public void assertNoMessages() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .filteredOn(entry -> !(serverMayFail && entry.getMessage().contains("net::ERR_")))
        .isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
