package org.boxcup;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the library to the signatures that were released. */
@Tag("slow")
public class ReleasedApiTest {
  private static final String PROMISE = "released-api.txt";

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    List<String> released = Files.readAllLines(Samples.resource(PROMISE));
    assertThat(released).hasSizeGreaterThan(400);
    assertThat(signatures()).containsAll(released);
  }

  /** A class that implements a released interface would no longer compile. */
  @Test
  void noReleasedInterfaceHasGainedAnAbstractMethod() throws IOException {
    List<String> released = Files.readAllLines(Samples.resource(PROMISE));
    assertThat(
            signatures().stream()
                .filter(
                    line ->
                        line.contains(": public abstract ")
                            && released.stream()
                                .anyMatch(
                                    old ->
                                        old.startsWith(line.substring(0, line.indexOf(':') + 1)))))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  /** Prints the list, to be stored at a release. */
  public static void main(String[] arguments) {
    signatures().forEach(System.out::println);
  }

  private static List<String> signatures() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.boxcup")
            .stream()
            .<Class<?>>map(type -> type.reflect())
            .filter(ReleasedApiTest::isPromised)
            .flatMap(
                type ->
                    members(type)
                        .map(
                            member ->
                                type.getName().replace("org.boxcup.", "")
                                    + ": "
                                    + member
                                        .replace(type.getName() + ".", "")
                                        .replace("org.boxcup.", "")
                                        .replace("java.lang.", "")))
            .sorted()
            .toList();
  }

  private static boolean isPromised(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.getPackageName().matches(".*\\.(internal|cli|jmh)\\b.*")
        && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Stream.of(type.getGenericInterfaces()))
                .map(parent -> "is a " + parent.getTypeName()),
            Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .map(Executable::toGenericString),
            Stream.of(type.getFields()).map(ReleasedApiTest::withValue))
        .flatMap(Function.identity());
  }

  /**
   * The compiler copies constants into its callers, and programs store the positions of enum
   * values.
   */
  @SuppressWarnings("EnumOrdinal")
  private static String withValue(Field field) {
    try {
      Object value = field.get(null);
      return field.toGenericString()
          + (value instanceof Enum<?> constant
              ? " #" + constant.ordinal()
              : value instanceof Number ? " = " + value : "");
    } catch (IllegalAccessException impossible) {
      throw new LinkageError(field.toString(), impossible);
    }
  }
}
