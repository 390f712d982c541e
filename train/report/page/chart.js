// What the charts share. dygraphs takes labels as HTML, so no name from a user goes into one.
'use strict';

/** @type {Map<string, Dygraph>} by the id of its place */
const charts = new Map();
const pageStyle = getComputedStyle(document.documentElement);

/** @param {string} name of a colour in page.css */
function colour(name) {
    return pageStyle.getPropertyValue(`--${name}`).trim();
}

/** @param {number} value */
function tickLabel(value) {
    const size = Math.abs(value);
    if (size < 1e-12) {
        return '0';
    }
    const rounded = Number(value.toPrecision(10));
    return size < 1e-4 || size >= 1e7 ? rounded.toExponential() : String(rounded);
}

/**
 * Replaces the chart at a place.
 * @param {string} id
 * @param {ChartRow[]} rows
 * @param {object} options
 * @param {{x?: object, y?: object}} axes
 */
function drawChart(id, rows, options, axes = {}) {
    const old = charts.get(id);
    if (old) {
        old.destroy();
    }
    const chart = new Dygraph(byId(id), rows, {
        legend: 'never',
        strokeWidth: 1.3,
        gridLineColor: 'rgba(95, 107, 122, 0.3)',
        axisLineColor: colour('faint'),
        xLabelHeight: 16,
        axes: {
            x: {axisLabelFormatter: tickLabel, pixelsPerLabel: 55, drawGrid: false, ...axes.x},
            y: {axisLabelFormatter: tickLabel, pixelsPerLabel: 22, axisLabelWidth: 42, ...axes.y},
        },
        ...options,
    });
    charts.set(id, chart);
    return chart;
}

/**
 * Shades a span of x behind a chart, and names it where the name fits.
 * @param {Span} span
 * @param {string} name of its colour too
 * @returns {Underlay}
 */
function shade([from, to], name) {
    return (canvas, area, chart) => {
        const left = area.x + area.w * Math.max(chart.toPercentXCoord(from), 0);
        const width = area.x + area.w * Math.min(chart.toPercentXCoord(to), 1) - left;
        canvas.fillStyle = colour(name);
        canvas.fillRect(left, area.y, Math.max(width, 1), area.h);
        canvas.font = '11px sans-serif';
        canvas.textAlign = 'left';
        canvas.fillStyle = colour('faint');
        if (width > 55) {
            canvas.fillText(name, left + 5, area.y + area.h - 4);
        }
    };
}
