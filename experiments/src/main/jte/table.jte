@import java.util.List
@import org.ddmpc.experiments.internal.report.Report
@import org.ddmpc.experiments.internal.report.Table
@import org.ddmpc.experiments.internal.report.Text
@param Table table
<div class="wide">
<table>
  <thead>
    <tr>
      @for(Table.Heading heading : table.headings())
        <th class="${heading.numeric() ? "number" : null}">${Text.name(heading.title())}</th>
      @endfor
    </tr>
  </thead>
  <tbody>
    @for(List<String> row : table.first(Report.MOST_ROWS).rows())
      <tr>
        @for(int c = 0; c < row.size(); c++)
          <td class="${table.headings().get(c).numeric() ? "number" : null}">${Text.name(row.get(c))}</td>
        @endfor
      </tr>
    @endfor
  </tbody>
</table>
</div>
@if(table.rows().size() > Report.MOST_ROWS)
  <p class="aside">These are the first ${Report.MOST_ROWS} of ${table.rows().size()} rows; comparison.csv has all.</p>
@endif
