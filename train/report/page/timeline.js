// The force and the error against time, which zoom together.
'use strict';

class Timeline {
    /**
     * @param {Samples} samples
     * @param {Span[]} reversals as rows
     * @param {boolean} isTable
     */
    constructor(samples, reversals, isTable) {
        const {times, measured, estimated} = samples;
        const margin = isTable || times.length === 1 ? 0.5 : 0;
        this.samples = samples;
        this.isTable = isTable;
        this.errors = estimated.map((value, row) => value - measured[row]);
        /** @type {Span[]} */
        this.reversals = reversals.map(([first, last]) => [times[first], times[last]]);
        /** @type {Span} */
        this.whole = [times[0] - margin, times[times.length - 1] + margin];
        this.span = this.whole;
        const line = [Dygraph.Plotters.linePlotter];
        const fill = samples.band.some(reach => reach > 0) ? [Dygraph.Plotters.errorPlotter] : [];
        this.forceChart =
            this.addChart('force-chart', {measured: line, estimated: [...fill, ...line]}, '');
        this.errorChart = this.addChart('error-chart', {estimated: fill, error: line},
                                        isTable ? 'Cut' : 'Time [s]');
    }

    /**
     * @param {string} id
     * @param {Record<string, Plotter[]>} plotters for its two series, by the names of their colours
     * @param {string} xlabel
     */
    addChart(id, plotters, xlabel) {
        const names = Object.keys(plotters);
        /** @type {Underlay} */
        const underlayCallback = (...place) => {
            this.reversals.filter(([from, to]) => to >= this.span[0] && from <= this.span[1])
                .forEach(span => shade(span, 'reversal')(...place));
        };
        return drawChart(id, this.chartRows([], () => []), {
            labels: ['time', ...names],
            series: Object.fromEntries(names.map(name => [name, {
                                                     color: colour(name),
                                                     plotter: (/** @type {object} */ scene) =>
                                                         plotters[name].forEach(plot => plot(scene))
                                                 }])),
            xlabel,
            customBars: true,
            fillAlpha: 0.2,

            pointSize: this.isTable ? 3 : 2,
            panEdgeFraction: 1e-9,
            underlayCallback,
            drawCallback: (/** @type {Dygraph} */ chart) => this.follow(chart.xAxisRange()),
            highlightCallback: (/** @type {Event} */ _, /** @type {number} */ x) => this.read(x),
            unhighlightCallback: () => byId('readout').replaceChildren(),
        });
    }

    /**
     * Empty rows at the file's ends let dygraphs zoom back out; one in a gap breaks the line.
     * @param {number[]} rows
     * @param {(row: number) => number[][]} cellsOf
     */
    chartRows(rows, cellsOf) {
        const {times, stretchEnds} = this.samples;
        const gap = [NaN, NaN, NaN];
        /** @type {ChartRow[]} */
        const drawn = [[this.whole[0], null, null]];
        let stretch = 0;
        for (const row of rows) {
            if (row >= stretchEnds[stretch]) {
                drawn.push([times[row], gap, gap]);
            }
            while (row >= stretchEnds[stretch]) {
                stretch++;
            }
            drawn.push([times[row], ...cellsOf(row)]);
        }
        drawn.push([this.whole[1], null, null]);
        return drawn;
    }

    /** @param {Span} span where the user has moved one of the charts */
    follow(span) {
        if (Math.abs(span[0] - this.span[0]) + Math.abs(span[1] - this.span[1]) > 1e-9) {
            this.show(span);
        }
    }

    /** @param {Span} span */
    show(span) {
        const {times, measured, estimated, band} = this.samples;
        const columns = Math.max(byId('force-chart').clientWidth / 2, 300);
        /** @type {(value: number, reach?: number) => number[]} */
        const cell = (value, reach = 0) => [value - reach, value, value + reach];
        /**
         * @type {(chart: Dygraph, series: Float32Array[], cellsOf: (row: number) => number[][]) =>
         *     void}
         */
        const fill = (chart, series, cellsOf) => {
            const rows = rowsToDraw(times, series, span, columns);
            chart.updateOptions({
                file: this.chartRows(rows, cellsOf),
                dateWindow: [...span],
                drawPoints: this.isTable || rows.length < columns / 4,
                // Hairlines let the measured force show through a dense estimate, and draw faster.
                strokeWidth: this.isTable                ? 0
                             : rows.length > 3 * columns ? 0.7
                                                         : 1.2,
            });
        };
        this.span = span;
        fill(this.forceChart, [measured, estimated, band],
             row => [cell(measured[row]), cell(estimated[row], band[row])]);
        fill(this.errorChart, [this.errors, band],
             row => [cell(0, band[row]), cell(this.errors[row])]);
    }

    /** @param {number} index */
    showReversal(index) {
        const [from, to] = this.reversals[index];
        const margin = (to - from) / 2;
        this.show([Math.max(from - margin, this.whole[0]), Math.min(to + margin, this.whole[1])]);
    }

    /** @param {1 | -1} step to the next reversal or the one before, and round at the ends */
    stepReversal(step) {
        const count = this.reversals.length;
        const middle = (this.span[0] + this.span[1]) / 2;
        const next = this.reversals.findIndex(([from, to]) => (step > 0 ? from : to) > middle);
        const isWhole = this.span[0] <= this.whole[0] && this.span[1] >= this.whole[1];
        const index = isWhole || next < 0 ? 0 : next;
        this.showReversal(step > 0 ? index : (index + count - 1) % count);
    }

    /** @param {number} time under the pointer */
    read(time) {
        const {times, measured, estimated, band} = this.samples;
        const row = rowAt(times, time);
        const place = this.isTable ? `Cut ${row + 1}` : `${tickLabel(times[row])} s`;
        const reach = band[row] ? ` ± ${figure(band[row])}` : '';
        byId('readout').textContent = `${place}: measured ${figure(measured[row])}, ` +
                                      `estimated ${figure(estimated[row])}${reach}`;
    }
}
