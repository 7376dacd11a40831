package org.ddmpc.internal.json;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Map;
import org.ddmpc.api.Extension;
import org.ddmpc.api.design.Predictor;
import org.ddmpc.api.design.TerminalStrategy;
import org.ddmpc.api.qp.QpSolver;
import org.ddmpc.api.sdp.SdpSolver;

/** What the reader and the writer of controller files agree on. */
final class Format {
  static final String NAME = "ddmpc-controller";
  static final int VERSION = 1;

  /** The key of each kind of extension, in the order of the file. */
  static final List<Map.Entry<String, Class<? extends Extension>>> CHOICES =
      List.of(
          Map.entry("predictor", Predictor.class),
          Map.entry("terminal", TerminalStrategy.class),
          Map.entry("qp", QpSolver.class),
          Map.entry("sdp", SdpSolver.class));

  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** The kinds of terminal ingredients. */
  enum Ingredients {
    COST,
    EQUALITY,
    NONE
  }

  private Format() {}
}
