package io.volstream.e2e;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.volstream.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dependencies point one way: from cli to flink-job, and on to schemas, flink-api and core. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths(
              Stream.of("schemas", "core", "files", "backtest", "flink-api", "flink-job", "cli")
                  .map(ArchitectureTest::classesOf)
                  .toList());

  @Test
  void coreKnowsOnlyTheJdkAndCommonsMath() {
    classes()
        .that(in("core"))
        .should()
        .onlyDependOnClassesThat(
            in("core")
                .or(
                    resideInAnyPackage(
                        "java..",
                        "jdk..",
                        "com.sun.management..",
                        "org.apache.commons.math3..",
                        "org.jspecify..",
                        "org.jetbrains.annotations..")))
        .check(ALL);
  }

  @Test
  void schemasKnowOnlyAvro() {
    classes()
        .that(in("schemas"))
        .should()
        .onlyDependOnClassesThat(
            in("schemas").or(resideInAnyPackage("java..", "org.apache.avro..")))
        .check(ALL);
  }

  @Test
  void filesAndBacktestKnowNeitherFlinkNorKafka() {
    noClasses()
        .that(in("files").or(in("backtest")))
        .should()
        .dependOnClassesThat(resideInAnyPackage("org.apache.flink..", "org.apache.kafka.."))
        .check(ALL);
  }

  @Test
  void flinkApiKnowsOnlyCoreFlinkAndACsvReader() {
    classes()
        .that(in("flink-api"))
        .should()
        .onlyDependOnClassesThat(
            in("flink-api")
                .or(in("core"))
                .or(
                    resideInAnyPackage(
                        "java..",
                        "de.siegmar.fastcsv..",
                        "org.apache.flink..",
                        "org.slf4j..",
                        "org.jspecify..",
                        "org.jetbrains.annotations..")))
        .check(ALL);
  }

  @Test
  void jobKnowsNeitherTheCommandLineNorTheBroker() {
    noClasses()
        .that(in("flink-job"))
        .should()
        .dependOnClassesThat(
            in("cli")
                .or(
                    resideInAnyPackage(
                        "picocli..", "kafka..", "org.apache.flink.runtime.minicluster..")))
        .check(ALL);
  }

  /** Each package by itself, and each with all that is nested in it, at every depth. */
  @ParameterizedTest
  @ValueSource(strings = {"(**)", "(*)..", "(*).(*)..", "(*).(*).(*).."})
  void packagesFormNoCycle(String slices) {
    slices().matching("io.volstream." + slices).should().beFreeOfCycles().check(ALL);
  }

  @Test
  void everyPackageButTheApiIsMarkedAsInternal() {
    assertThat(ALL.getPackage("io.volstream").getSubpackagesInTree())
        .filteredOn(each -> !each.isAnnotatedWith("org.jetbrains.annotations.ApiStatus$Internal"))
        .map(JavaPackage::getName)
        .containsExactlyInAnyOrder(
            "io.volstream.api", "io.volstream.api.flink", "io.volstream.schema");
  }

  @Test
  void packagesAreSmall() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module :
        List.of("core", "files", "backtest", "flink-api", "flink-job", "cli", "benchmarks")) {
      try (Stream<Path> all = Files.walk(SharedData.projectRoot().resolve(module).resolve("src"))) {
        all.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }

    assertThat(
            sources.stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
        .allSatisfy(
            (folder, files) -> assertThat(files).as(folder.toString()).isLessThanOrEqualTo(20));
  }

  private static Path classesOf(String module) {
    return SharedData.projectRoot().resolve(module).resolve("target/classes");
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    String prefix = classesOf(module).toUri().getPath();
    return DescribedPredicate.describe(
        "are in " + module,
        type ->
            type.getBaseComponentType()
                .getSource()
                .map(source -> source.getUri().getPath())
                .filter(path -> path.startsWith(prefix))
                .isPresent());
  }
}
