// Added to a report by page_test.c: uses the page as a person would, and says what it shows.
'use strict';

/** @param {string} id of a chart; returns the lowest and highest value of its first series */
function drawnRange(id) {
    const chart = /** @type {Dygraph} */ (charts.get(id));
    const values = Array.from({length : chart.numRows()}, (_, row) => chart.getValue(row, 1))
                       .flatMap(cell => cell ? [ cell[1] ] : [])
                       .filter(Number.isFinite);
    return {points : values.length, low : Math.min(...values), high : Math.max(...values)};
}

function look() {
    return {
        text : document.body.innerText,
        title : document.title,
        images : document.images.length,
        span : timeline.errorChart.xAxisRange(),
        errorAxis : timeline.errorChart.yAxisRange(),
        measured : drawnRange('force-chart'),
    };
}

/**
 * @param {string} type
 * @param {number} time
 */
function mouse(type, time) {
    const canvas = byId('force-chart').querySelectorAll('canvas')[1];
    const box = canvas.getBoundingClientRect();
    const place = {clientX : box.x + timeline.forceChart.toDomXCoord(time), clientY : box.y + 50};
    canvas.dispatchEvent(new MouseEvent(type, {...place, bubbles : true, cancelable : true}));
}

/** Drags across the second quarter of what is shown. */
function drag() {
    const [from, to] = timeline.span;
    mouse('mousedown', from + (to - from) / 4);
    mouse('mousemove', from + (to - from) / 2);
    mouse('mouseup', from + (to - from) / 2);
}

function pickLastEstimator() {
    picker('estimator').selectedIndex = picker('estimator').length - 1;
    picker('estimator').dispatchEvent(new Event('change'));
}

function probe() {
    const steps = {
        opened : () => {},
        dragged : drag,
        picked : pickLastEstimator,
        reset : () => mouse('dblclick', timeline.span[1]),
    };
    /** @type {Record<string, object>} */
    const seen = {};
    for (const [name, step] of Object.entries(steps)) {
        step();
        seen[name] = look();
    }
    document.documentElement.textContent = `seen:${
        JSON.stringify(seen).replace(/[<>&]/g,
                                     letter => `\\u00${letter.charCodeAt(0).toString(16)}`)}`;
}

probe();
