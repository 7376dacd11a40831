@import java.util.List
@import org.ddmpc.api.internal.Words
@import org.ddmpc.experiments.internal.report.Comparison
@import org.ddmpc.experiments.internal.report.Messages
@import org.ddmpc.experiments.internal.report.Pages
@import org.ddmpc.experiments.internal.report.Report
@import org.ddmpc.experiments.internal.run.RunResult
@param Report report
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
  <title>${report.title()} · ddmpc</title>
  $unsafe{"<style>" + Pages.styles() + "</style>"}
</head>
<body>
<h1>${report.title()}</h1>
<p class="aside">${report.setting()}</p>

!{List<Comparison.Heading> headings = report.comparison().headings();}
<table>
  <thead>
    <tr>
      @for(Comparison.Heading heading : headings)
        <th class="${heading.numeric() ? "number" : null}">${heading.title()}</th>
      @endfor
    </tr>
  </thead>
  <tbody>
    @for(List<String> row : report.comparison().rows())
      <tr>
        @for(int c = 0; c < row.size(); c++)
          <td class="${headings.get(c).numeric() ? "number" : null}">${row.get(c)}</td>
        @endfor
      </tr>
    @endfor
  </tbody>
</table>
<p class="aside">
  Cost sums the weighted squared errors of inputs and outputs over the steps applied. Final error is the largest
  distance of an output from its setpoint at the last step. In a chart, drag to zoom, double-click to reset, and click
  a name to hide its line.
</p>
@for(String warning : report.dataWarnings())
  <p><strong>Warning:</strong> ${warning}</p>
@endfor
@for(String warning : Messages.warnings(report.results()))
  <p><strong>Warning:</strong> ${warning}</p>
@endfor

@if(report.results().stream().anyMatch(result -> result.designed().isPresent()))
  @template.figures(heading = "Outputs", figures = report.outputs())
  @template.figures(heading = "Inputs", figures = report.inputs())
@template.figures(heading = "Optimal cost", figures = report.costs())
<p class="aside">
  Where a design has a guarantee, the optimal cost stays at or below the dotted line: that of the step before, less
  its stage cost.
</p>
@endif

<h2>Guarantees</h2>
<dl>
  @for(RunResult result : report.results())
    <dt>${result.controller()}</dt>
    @if(result.designed().isPresent())
      <dd>${result.designed().get().guarantee().sentence()}</dd>
    @endif
    @if(!result.loop().message().isEmpty())
      <dd><em>${Words.of(result.loop().outcome())}:</em> ${result.loop().message()}</dd>
    @endif
  @endfor
</dl>
$unsafe{"<script>" + Pages.scripts() + "</script>"}
</body>
</html>
