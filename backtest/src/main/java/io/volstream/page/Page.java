package io.volstream.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Properties;

/**
 * One HTML file with its style, its scripts and the chart library in it. Its content security
 * policy lets nothing else run or load. Users' text enters it only as JSON.
 */
public final class Page {
  private static final String LIBRARY_POM = "/META-INF/maven/org.webjars.npm/uplot/pom.properties";

  private final String start;
  private final String script;
  private final String policy;

  /** The report, which may connect to nothing. */
  public static Page report() throws IOException {
    return new Page("report", "'none'", "scores.js");
  }

  /** The dashboard, which may connect to its own server. */
  public static Page dashboard() throws IOException {
    return new Page("dashboard", "'self'", "key-list.js", "live-key.js");
  }

  private Page(String name, String connections, String... ownScripts) throws IOException {
    Properties pom = new Properties();
    pom.load(new StringReader(read(LIBRARY_POM)));
    String library = "/META-INF/resources/webjars/uplot/" + pom.getProperty("version");
    String style =
        String.join(
            "\n",
            read(library + "/dist/uPlot.min.css"),
            read("page.css"),
            read("risk.css"),
            read("narrow.css"));
    List<String> own = new ArrayList<>();
    for (String file : ownScripts) {
      own.add(read(file));
    }
    script =
        String.join(
            "\n",
            "'use strict';",
            "/*! uPlot\n\n" + read(library + "/LICENSE") + "*/",
            read(library + "/dist/uPlot.iife.min.js"),
            read("text.js"),
            read("clock.js"),
            read("timeline.js"),
            read("tables.js"),
            read("keys.js"),
            read("zoom.js"),
            read("charts.js"),
            read("points.js"),
            read("series.js"),
            read("radar.js"),
            String.join("\n", own),
            read(name + ".js"));
    policy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; script-src %s; style-src %s; connect-src %s"
            .formatted(hash(script), hash(style), connections);
    start =
        read("page.html")
            .replace("{name}", name)
            .replace("{policy}", policy)
            .replace("{main}", read(name + ".html"))
            .replace("{style}", style);
  }

  public String policy() {
    return policy;
  }

  public void begin(Writer out) throws IOException {
    out.write(start);
  }

  /** Adds JSON that the scripts parse only when they need it. The id is not a user's text. */
  public void data(Writer out, String id, JsonNode data) throws IOException {
    out.write("<script type=\"application/json\" id=\"" + id + "\">");
    out.write(PageData.text(data));
    out.write("</script>\n");
  }

  public void end(Writer out) throws IOException {
    out.write("<script>" + script + "</script>\n");
  }

  /** With line feeds, which is what a browser hashes whatever the file has. */
  private static String read(String resource) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
