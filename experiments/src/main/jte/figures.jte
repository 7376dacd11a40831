@import java.util.List
@import org.ddmpc.experiments.internal.report.Report
@param String heading
@param List<Report.Figure> figures
<h2>${heading}</h2>
<div class="charts">
  @for(Report.Figure figure : figures)
    <figure aria-label="${figure.title()}" data-chart="${figure.json()}"></figure>
  @endfor
</div>
