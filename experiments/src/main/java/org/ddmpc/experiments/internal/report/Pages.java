package org.ddmpc.experiments.internal.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import org.ddmpc.experiments.internal.io.Build;

/** What all HTML pages share. */
public final class Pages {
  private static final String RESOURCES = "/org/ddmpc/experiments/";

  private Pages() {}

  static String render(String template, Object content) {
    StringOutput page = new StringOutput();
    TemplateEngine.createPrecompiled(
            null,
            ContentType.Html,
            Pages.class.getClassLoader(),
            Pages.class.getPackageName() + ".templates")
        .render(template, content, page);
    return page.toString();
  }

  /** Returns the style sheets to inline. */
  public static String styles() {
    return uplot("uPlot.min.css") + Build.resource(RESOURCES + "report.css");
  }

  /** Returns the scripts to inline. */
  public static String scripts() {
    return uplot("uPlot.iife.min.js") + "\n" + Build.resource(RESOURCES + "report.js");
  }

  private static String uplot(String file) {
    return Build.resource(
        "/META-INF/resources/webjars/uplot/" + Build.version("uplot") + "/dist/" + file);
  }
}
