(() => {
  "use strict";

  // Okabe and Ito's palette. Dashes also tell apart runs that coincide, and survive printing.
  const COLOURS = ["#0072b2", "#d55e00", "#cc79a7", "#009e73", "#e69f00", "#56b4e9"];
  const DASHES = [[], [], [12, 4], [8, 8], [3, 9]];
  const GUIDES = {
    setpoint: { stroke: "#000", width: 1, dash: [2, 3] },
    limit: { stroke: "#777", width: 1.5, dash: [10, 4] },
  };
  const HEIGHT = 300;

  const number = (value) => {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(6));
    return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  };

  const tick = (value) => (value == null ? "" : number(value));

  function series(line, chart) {
    const isRun = line.kind === "run";
    const style = isRun
      ? { stroke: COLOURS[line.index % COLOURS.length], dash: DASHES[line.index % DASHES.length], width: 2 }
      : GUIDES[line.kind];
    const someSettle = chart.lines.some((other) => other.kind === "run" && !other.diverged);
    return {
      ...style,
      label: line.label,
      // A diverged run leaves the picture; scaling to it would flatten the others.
      auto: !(line.diverged && someSettle),
      paths: chart.held || !(isRun || chart.log) ? uPlot.paths.stepped({ align: 1 }) : uPlot.paths.linear(),
      points: { show: chart.steps.length === 1 },
      value: (plot, value) => (value == null ? "" : number(value)),
    };
  }

  for (const figure of document.querySelectorAll("figure[data-chart]")) {
    const chart = JSON.parse(figure.dataset.chart);
    // A run that applied no step has nothing to draw.
    chart.lines = chart.lines.filter((line) => line.values.some((value) => value !== null));
    const axis = chart.axis ?? "step";
    const options = {
      width: figure.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false }, y: { distr: chart.log ? 3 : 1 } },
      cursor: { sync: { key: axis } },
      legend: { markers: { dash: (plot, index) => (plot.series[index].dash?.length ? "dashed" : "solid") } },
      axes: [{ label: axis }, { label: chart.title, size: 64, values: (plot, ticks) => ticks.map(tick) }],
      series: [
        { label: axis, value: (plot, value) => value ?? "" },
        ...chart.lines.map((line) => series(line, chart)),
      ],
    };
    const plot = new uPlot(options, [chart.steps, ...chart.lines.map((line) => line.values)], figure);
    window.addEventListener("resize", () => plot.setSize({ width: figure.clientWidth, height: HEIGHT }));
  }
})();
