package org.ddmpc.internal;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.name.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.ddmpc.api.Extension;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Option;
import org.ddmpc.api.Options;
import org.ddmpc.api.design.Predictor;
import org.ddmpc.api.design.TerminalStrategy;
import org.ddmpc.api.internal.Words;
import org.ddmpc.api.plant.PlantType;
import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.api.sdp.SdpSolver;

/** Finds the extensions with {@link ServiceLoader}, and binds each in Guice under its name. */
public final class Registry {
  private static final Map<Class<? extends Extension>, String> KINDS =
      Map.of(
          QpSolver.class, "QP solver",
          SdpSolver.class, "SDP solver",
          Predictor.class, "predictor",
          TerminalStrategy.class, "terminal strategy",
          PlantType.class, "plant");

  private static final int MOST_DESIGNERS = 256;

  private final Map<Class<?>, Map<String, Extension>> found = new HashMap<>();
  private final Injector root;

  /** Designers keep no state, so the repeats of a study share one. */
  private final Map<Map<Class<? extends Extension>, Choice>, Designer> designers = new HashMap<>();

  /** Finds all extensions that a class loader can see. */
  public Registry(ClassLoader loader) {
    KINDS.keySet().forEach(kind -> found.put(kind, discover(kind, loader)));
    root =
        Guice.createInjector(
            new AbstractModule() {
              @Override
              protected void configure() {
                KINDS.keySet().forEach(this::bindAll);
              }

              private <T extends Extension> void bindAll(Class<T> kind) {
                all(kind).forEach(one -> bind(key(kind, one.name())).toInstance(one));
              }
            });
  }

  private static Map<String, Extension> discover(
      Class<? extends Extension> kind, ClassLoader loader) {
    // Studies may write a name in any letter case.
    Map<String, Extension> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    try {
      for (Extension extension : ServiceLoader.load(kind, loader)) {
        Extension other = byName.put(checkedName(extension), extension);
        if (other != null) {
          throw new InvalidInputException(
              "the %s name '%s' is a duplicate: both %s and %s use it. Rename or remove one."
                  .formatted(
                      KINDS.get(kind),
                      extension.name(),
                      other.getClass().getName(),
                      extension.getClass().getName()));
        }
      }
    } catch (ServiceConfigurationError | LinkageError broken) {
      Throwable cause = broken.getCause();
      String advice =
          cause instanceof NoSuchMethodException
              ? "Give it a public constructor without arguments."
              : "Correct or remove it.";
      throw new InvalidInputException(
          "a %s cannot be loaded: %s%s. %s"
              .formatted(
                  KINDS.get(kind),
                  broken.getMessage(),
                  cause == null ? "" : " (" + cause.getMessage() + ")",
                  advice),
          broken);
    }
    return new LinkedHashMap<>(byName);
  }

  /**
   * Asks for all that an extension declares, so that a faulty one fails here and under its name.
   */
  private static String checkedName(Extension extension) {
    try {
      Objects.requireNonNull(extension.description(), "description() returns null");
      Set<String> keys = new HashSet<>(Set.of("type"));
      for (Option<?> option : extension.options()) {
        if (!keys.add(option.name())) {
          throw new IllegalStateException("the option name '" + option.name() + "' is taken");
        }
      }
      if (Objects.requireNonNull(extension.name(), "name() returns null").isBlank()) {
        throw new IllegalStateException("name() is blank");
      }
      return extension.name();
    } catch (RuntimeException | LinkageError e) {
      throw new InvalidInputException(
          "the extension %s is faulty: %s. Correct or remove it."
              .formatted(extension.getClass().getName(), e.getMessage()),
          e);
    }
  }

  private static <T> Key<T> key(Class<T> kind, String name) {
    return Key.get(kind, Names.named(name));
  }

  /** Returns the extensions of one kind, sorted by name. */
  public <T extends Extension> List<T> all(Class<T> kind) {
    return found.getOrDefault(kind, Map.of()).values().stream().map(kind::cast).toList();
  }

  /** Returns the extension with this name, or says which there are. */
  public <T extends Extension> T get(Class<T> kind, String name) {
    Map<String, Extension> byName = found.getOrDefault(kind, Map.of());
    if (byName.isEmpty()) {
      throw new InvalidInputException(
          "no %s is on the class path. Add one: the default solvers are in ddmpc-solver-dense."
              .formatted(KINDS.get(kind)));
    }
    if (!byName.containsKey(name)) {
      throw new InvalidInputException(
          Words.unknown(String.valueOf(KINDS.get(kind)), name, byName.keySet())
              + " For one of a plug-in, add its jar, as with --plugins DIR.");
    }
    return kind.cast(byName.get(name));
  }

  /** Returns the options of a choice, checked against what its extension declares. */
  public Options options(Class<? extends Extension> kind, Choice choice) {
    return Options.of(get(kind, choice.name()), choice.options());
  }

  /** Returns a designer from an injector of its own, in which the choices are plain bindings. */
  public synchronized Designer designer(Map<Class<? extends Extension>, Choice> choices) {
    if (designers.size() >= MOST_DESIGNERS) {
      designers.clear();
    }
    return designers.computeIfAbsent(Map.copyOf(choices), this::inject);
  }

  private Designer inject(Map<Class<? extends Extension>, Choice> choices) {
    // Guice would wrap the error of a wrong choice in one of its own.
    choices.forEach(this::options);
    return root.createChildInjector(
            new AbstractModule() {
              @Override
              protected void configure() {
                choices.forEach(this::choose);
                bind(Designer.class);
              }

              private <T extends Extension> void choose(Class<T> kind, Choice choice) {
                bind(kind).to(key(kind, choice.name()));
                bind(key(Options.class, kind.getSimpleName())).toInstance(options(kind, choice));
              }
            })
        .getInstance(Designer.class);
  }
}
