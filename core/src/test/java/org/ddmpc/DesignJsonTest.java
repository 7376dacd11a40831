package org.ddmpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.ddmpc.api.DesignException;
import org.ddmpc.api.InvalidInputException;
import org.ddmpc.api.Limits;
import org.ddmpc.api.Matrix;
import org.ddmpc.api.Setpoint;
import org.ddmpc.api.design.DataModel;
import org.ddmpc.api.design.TerminalSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A design on its way through the text of a controller file. */
class DesignJsonTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private static DesignBuilder fourTank(double noise) {
    return Design.from(Rig.fourTank().record(new Random(1), 200, noise))
        .horizon(15)
        .lag(2)
        .inputWeight(0.005)
        .inputLimits(-2, 2)
        .setpoint(Setpoint.ofOutputs(0.2, 0.25));
  }

  private static Design load(Object json) {
    return Design.fromJson(json.toString(), Extensions.load());
  }

  private static ObjectNode tree(DesignBuilder builder) throws IOException {
    return (ObjectNode) MAPPER.readTree(builder.build().toJson());
  }

  private static void scale(JsonNode matrix, double factor) {
    for (JsonNode row : matrix) {
      for (int j = 0; j < row.size(); j++) {
        ((ArrayNode) row).set(j, factor * row.get(j).asDouble());
      }
    }
  }

  private static void assertSurvives(Rig rig, Design design) {
    Design loaded = load(design.toJson());
    assertThat(loaded.toJson()).isEqualTo(design.toJson()).doesNotContain("org.", "java.");
    double[] start = Rig.gaussian(new Random(2), rig.plant().states(), 0.05);
    assertThat(rig.run(loaded.controller(), design.lag(), start, 30))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(rig.run(design.controller(), design.lag(), start, 30));
  }

  static Stream<DesignBuilder> everySetting() {
    double none = Double.POSITIVE_INFINITY;
    Limits slanted = Limits.polytope(Matrix.of(new double[][] {{1, 1}}), new double[] {3});
    return Stream.of(
        fourTank(0),
        fourTank(0).terminal("none").qp("ojalgo").channelNames(List.of("\"a\"", "b\n", "°C", "\\")),
        fourTank(0).terminal("equality").horizon(30).apply(3).setpoint(Setpoint.ofInputs(0.1, 0.1)),
        fourTank(0)
            .terminal("riccati", Map.of("set", TerminalSet.ELLIPSOID))
            .lag(4)
            .inputRate(none, 0.5),
        fourTank(0).artificialSetpoint(100).inputLimits(slanted).outputLimits(-none, 0.22),
        fourTank(1e-5).terminal("lmi", Map.of("noise-bound", 1e-7, "set", "none")),
        fourTank(0.002)
            .predictor(
                "hankel", Map.of("lambda-alpha", 0.1, "lambda-sigma", 1000, "penalty", "centered"))
            .estimateOperatingPoint()
            .offsetFree(true)
            .outputLimits(-1, 0.24)
            .softOutputLimits(50));
  }

  @ParameterizedTest
  @MethodSource
  void everySetting(DesignBuilder builder) {
    assertSurvives(Rig.fourTank(), builder.build());
  }

  @ParameterizedTest
  @EnumSource(RandomPlants.Kind.class)
  void randomPlantsComeBackBitForBit(RandomPlants.Kind kind) {
    Random random = new Random(kind.ordinal());
    Rig rig = RandomPlants.of(random, kind);
    DesignBuilder builder = Design.from(rig.record(random)).horizon(8).lag(5).inputLimits(-5, 5);
    assertSurvives(rig, builder.terminal("riccati").build());
  }

  @Test
  void aFinelySampledPlantKeepsItsCertificate() {
    Rig rig =
        Rig.of(
            new double[][] {{0.999, 1e-3, 0}, {0, 0.998, 1e-3}, {0, 0, 0.997}},
            new double[][] {{0}, {0}, {1e-3}},
            new double[][] {{1, 0, 0}});
    assertSurvives(
        rig, Design.from(rig.record(new Random(1))).horizon(5).lag(3).terminal("riccati").build());
  }

  @Test
  void anotherValidTerminalCostIsCheckedAndUsed() throws IOException {
    ObjectNode file = tree(fourTank(0));
    Design original = load(file);
    scale(file.get("P"), 2);
    Design changed = load(file);
    assertThat(changed.certified()).isTrue();
    assertThat(changed.terminalCost().orElseThrow().trace())
        .isCloseTo(2 * original.terminalCost().orElseThrow().trace(), withinPercentage(1e-6));
    assertThat(Rig.fourTank().decreaseViolation(changed)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "/P, 0.5",
    "/P, 0.99",
    "/P, -1",
    "/K, 0.5",
    "/Q, 2",
    "/R, 2",
    "/prediction/outputs, 1.01"
  })
  void aChangeThatBreaksAClaimIsRefused(String key, double factor) throws IOException {
    ObjectNode file = tree(fourTank(0));
    scale(file.at(key), factor);
    assertThatThrownBy(() -> load(file))
        .isInstanceOf(DesignException.class)
        .hasMessageContaining("certificate");
  }

  @Test
  void theReducedFormCannotStandInForWhatTheFileShows() throws IOException {
    ObjectNode file = tree(fourTank(0));
    Matrix shown = load(file).terminalCost().orElseThrow();
    scale(file.at("/reduced/weight"), 0.5);
    assertThat(load(file).terminalCost().orElseThrow().minus(shown).maxAbs())
        .isLessThan(1e-9 * shown.maxAbs());
    scale(file.get("P"), 0.5);
    assertThatThrownBy(() -> load(file)).isInstanceOf(DesignException.class);
  }

  @Test
  void termsThatCancelCannotHideAWrongP() throws IOException {
    ObjectNode file = tree(fourTank(0));
    Matrix projection =
        Matrix.of(MAPPER.treeToValue(file.at("/reduced/projection"), double[][].class));
    Matrix weight = Matrix.of(MAPPER.treeToValue(file.at("/reduced/weight"), double[][].class));
    Matrix gain = Matrix.of(MAPPER.treeToValue(file.at("/reduced/gain"), double[][].class));
    ObjectNode reduced = file.withObjectProperty("reduced");
    reduced.set(
        "projection",
        MAPPER.valueToTree(Matrix.stack(Matrix.of(2, 8, (i, j) -> 0x1p100), projection).toArray()));
    reduced.set(
        "weight",
        MAPPER.valueToTree(Matrix.blockDiagonal(Matrix.diagonal(1, -1), weight).toArray()));
    reduced.set("gain", MAPPER.valueToTree(Matrix.beside(Matrix.zeros(2, 2), gain).toArray()));
    assertThat(load(file).certified()).isTrue();
    scale(file.get("P"), -1);
    assertThatThrownBy(() -> load(file)).isInstanceOf(DesignException.class);
  }

  @Test
  void aChangeAcrossTheStatesThatOccurIsNotPassedOver() throws IOException {
    DesignBuilder builder = fourTank(0).lag(4);
    Design design = builder.build();
    DataModel model = design.model();
    Matrix across = Matrix.identity(16).minus(model.basis().times(model.projection()));
    Matrix indefinite =
        design.terminalCost().orElseThrow().minus(Matrix.identity(16).congruence(across));
    ObjectNode file = tree(builder);
    scale(file.get("P"), 2);
    assertThat(load(file).certified()).isTrue();
    file.set("P", MAPPER.valueToTree(indefinite.toArray()));
    assertThatThrownBy(() -> load(file)).hasMessageContaining("states that the data rule out");
  }

  @Test
  void theFileCannotCertifyItself() throws IOException {
    ObjectNode file = tree(fourTank(0.002));
    assertThat(load(file).certified()).isFalse();
    assertThatThrownBy(() -> load(file.put("certified", true)))
        .isInstanceOf(DesignException.class)
        .hasMessageContaining("claims to be certified");
  }

  @Test
  void everyTruncationIsCalledOne() {
    String json = fourTank(0).horizon(2).build().toJson().strip();
    for (int end = 1; end < json.length(); end += end < 1500 ? 1 : 37) {
      String part = json.substring(0, end);
      assertThatThrownBy(() -> load(part))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void noDamageGetsPastAsAnInternalErrorOrAnUnsafeInput() throws IOException {
    ObjectNode genuine = tree(fourTank(0).horizon(3).inputRate(1));
    List<JsonNode> values = new ArrayList<>();
    MAPPER
        .readTree("[null, 0, -1, 7, 1e-99, 1e99, 1e999, 2000000000, \"x\", [], {}, true]")
        .forEach(values::add);
    List<JsonPointer> places = new ArrayList<>();
    collect(genuine, JsonPointer.empty(), places);
    for (JsonPointer place : places) {
      for (JsonNode value : values) {
        ObjectNode file = genuine.deepCopy();
        if (file.at(place.head()) instanceof ArrayNode list) {
          list.set(place.last().getMatchingIndex(), value);
        } else {
          ((ObjectNode) file.at(place.head())).set(place.last().getMatchingProperty(), value);
        }
        Throwable refusal = catchThrowable(() -> assertSafe(load(file)));
        if (refusal != null) {
          assertThat(refusal)
              .as("%s = %s", place, value)
              .isInstanceOfAny(InvalidInputException.class, DesignException.class);
        }
      }
    }
  }

  private static void assertSafe(Design design) {
    for (Rig.Step step : Rig.fourTank().run(design.controller(), design.lag(), new double[4], 2)) {
      assertThat(design.inputLimits().violation(step.input())).isZero();
    }
  }

  /** Lists every key, and the first item of every list. */
  private static void collect(JsonNode node, JsonPointer at, List<JsonPointer> places) {
    List<JsonPointer> children = new ArrayList<>();
    node.fieldNames().forEachRemaining(key -> children.add(JsonPointer.compile("/" + key)));
    if (node.has(0)) {
      children.add(JsonPointer.compile("/0"));
    }
    for (JsonPointer child : children) {
      places.add(at.append(child));
      collect(node.at(child), at.append(child), places);
    }
  }
}
