package io.volstream.e2e.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.AccessTarget.FieldAccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.volstream.e2e.rig.FlinkCluster;
import io.volstream.e2e.rig.FlinkCluster.Release;
import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.ClassUtils.Interfaces;
import org.apache.commons.lang3.stream.Streams;
import org.junit.jupiter.api.Test;

/**
 * The job is compiled against a later Flink than its long-term release. {@link ClusterIT} runs it
 * there; this test covers the calls that only a failure or a rare setting reaches.
 */
class LongTermFlinkIT {
  /** Our classes, and with them the connector's. */
  private static final Pattern USED = Pattern.compile(".*!/io/volstream/.*");

  @Test
  void everyMemberOfFlinkThatTheJobUsesIsThere() throws Exception {
    URL[] jars =
        FileUtils.toURLs(
            Stream.concat(Release.LONG_TERM.jars().stream(), Stream.of(FlinkCluster.JOB_JAR))
                .map(Path::toFile)
                .toArray(File[]::new));
    List<JavaAccess<?>> uses;
    try (JarFile jar = new JarFile(FlinkCluster.JOB_JAR.toFile())) {
      uses =
          new ClassFileImporter()
              .withImportOption(location -> location.matches(USED)).importJar(jar).stream()
                  .flatMap(type -> type.getAccessesFromSelf().stream())
                  .filter(use -> isFlinks(use.getTarget()))
                  .toList();
    }
    try (URLClassLoader cluster = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      assertThat(uses)
          .anyMatch(use -> use.getOriginOwner().getSimpleName().equals("GuardedWriter"))
          .filteredOn(use -> !exists(use.getTarget(), cluster))
          .map(JavaAccess::getDescription)
          .isEmpty();
    }
  }

  /** A member that a class of ours inherits counts too. */
  private static boolean isFlinks(AccessTarget target) {
    return target
        .resolveMember()
        .map(member -> member.getOwner())
        .orElse(target.getOwner())
        .getName()
        .startsWith("org.apache.flink.");
  }

  private static boolean exists(AccessTarget target, ClassLoader cluster) {
    try {
      Class<?> owner = Class.forName(target.getOwner().getName(), false, cluster);
      return Streams.of(ClassUtils.hierarchy(owner, Interfaces.INCLUDE))
          .anyMatch(type -> declares(type, target));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  private static boolean declares(Class<?> type, AccessTarget target) {
    if (target instanceof FieldAccessTarget field) {
      return Stream.of(type.getDeclaredFields())
          .filter(found -> found.getName().equals(field.getName()))
          .anyMatch(found -> found.getType().getName().equals(field.getRawType().getName()));
    }
    return Stream.concat(
            Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
        .anyMatch(found -> matches(found, (CodeUnitAccessTarget) target));
  }

  private static boolean matches(Executable found, CodeUnitAccessTarget call) {
    boolean named =
        found instanceof Method method
            ? method.getName().equals(call.getName())
                && method.getReturnType().getName().equals(call.getRawReturnType().getName())
            : call.getName().equals("<init>") && found.getName().equals(call.getOwner().getName());
    return named
        && Stream.of(found.getParameterTypes())
            .map(Class::getName)
            .toList()
            .equals(call.getRawParameterTypes().stream().map(type -> type.getName()).toList());
  }
}
