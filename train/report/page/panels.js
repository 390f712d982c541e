// The three small charts.
'use strict';

const STILL = {
    interactionModel: {},
    highlightCircleSize: 0
};

/** @param {Profile} profile */
function drawProfile(profile) {
    const [mean, rms] = [unpack(profile.mean), unpack(profile.rms)];
    const middle = (mean.length - 1) / 2;
    /** @type {ChartRow[]} */
    const rows =
        Array.from(mean, (value, i) => [1000 * profile.stepS * (i - middle), value, rms[i]]);
    byId('profile-count').textContent = counted(profile.reversals, 'reversal');
    drawChart('profile-chart', rows, {
        ...STILL,
        labels: ['time', 'mean', 'size'],
        colors: [colour('estimated'), colour('error')],
        xlabel: 'Time from the reversal [ms]',
        includeZero: true,
        strokeWidth: 1.6,
        underlayCallback: marker(0, 'reversal'),
    });
}

/**
 * A dashed upright line with its name.
 * @param {number} at
 * @param {string} name
 * @returns {Underlay}
 */
function marker(at, name) {
    return (canvas, area, chart) => {
        const x = Math.round(area.x + area.w * chart.toPercentXCoord(at));
        const side = x > area.x + area.w / 2 ? -1 : 1;
        canvas.fillStyle = colour('faint');
        for (let y = area.y; y < area.y + area.h; y += 7) {
            canvas.fillRect(x, y, 1, 4);
        }
        canvas.font = '11px sans-serif';
        canvas.textAlign = side > 0 ? 'left' : 'right';
        canvas.fillText(name, x + 5 * side, area.y + 11);
    };
}

/**
 * Every sample counts, but each pixel is painted once: darker where more samples fall.
 * @param {Samples} samples
 * @returns {Underlay}
 */
function cloud({measured, estimated}) {
    return (canvas, area, chart) => {
        const [width, height] = [Math.ceil(area.x + area.w), Math.ceil(area.y + area.h)];
        const [x0, y0] = [chart.toDomXCoord(0), chart.toDomYCoord(0)];
        const [xScale, yScale] = [chart.toDomXCoord(1) - x0, chart.toDomYCoord(1) - y0];
        const counts = new Uint32Array(width * height);
        for (let row = 0; row < measured.length; row++) {
            const y = Math.floor(y0 + yScale * estimated[row]);
            counts[y * width + Math.floor(x0 + xScale * measured[row])]++;
        }
        const most = counts.reduce((a, b) => Math.max(a, b));
        const size = measured.length < 2000 ? 4 : 1.5;
        canvas.save();
        canvas.fillStyle = colour('estimated');
        counts.forEach((count, i) => {
            if (count) {
                canvas.globalAlpha = 0.15 + 0.65 * Math.log1p(count) / Math.log1p(most);
                canvas.fillRect(i % width - size / 2, Math.floor(i / width) - size / 2, size, size);
            }
        });
        canvas.restore();
    };
}

/** @param {Samples} samples */
function drawScatter(samples) {
    const series = [samples.measured, samples.estimated];
    const peaks = peakRows(series, 0, samples.times.length)
                      .flatMap(row => series.map(values => values[row]))
                      .filter(Number.isFinite);
    const margin = (Math.max(...peaks) - Math.min(...peaks)) / 25 || 1;
    const [low, high] = [Math.min(...peaks) - margin, Math.max(...peaks) + margin];
    drawChart('scatter-chart', [[low, low], [high, high]], {
        ...STILL,
        labels: ['measured', 'perfect'],
        colors: [colour('measured')],
        xlabel: 'Measured',
        strokeWidth: 0.8,
        valueRange: [low, high],
        underlayCallback: cloud(samples),
    });
}

/** @param {Frequency} frequency */
function describeBandwidth({followedHz, lostHz, toothHz}) {
    const [followed, lost] = [figure(followedHz, 'Hz'), figure(lostHz, 'Hz')];
    if (followedHz === null) {
        return lostHz === null ? 'The force does not vary.'
                               : `The estimate misses the force's changes from ${lost}.`;
    }
    const limit = lostHz === null ? 'the force holds little above that' : `it is lost at ${lost}`;
    const teeth = toothHz === null ? ' No tooth passing stands out.' : '';
    return `The estimate follows the force up to ${followed}; ${limit}.${teeth}`;
}

/**
 * A dygraphs ticker for a logarithmic axis.
 * @param {number} low
 * @param {number} high
 */
function decadeTicks(low, high) {
    const ticks = [];
    for (let power = Math.ceil(Math.log10(low)); 10 ** power <= high && low > 0; power++) {
        ticks.push({v: 10 ** power, label: tickLabel(10 ** power)});
    }
    return ticks;
}

/** @param {Frequency} frequency */
function drawFrequency(frequency) {
    const {binHz, followedHz, toothHz} = frequency;
    const [force, error] = [unpack(frequency.logForce), unpack(frequency.logError)];
    /** @type {ChartRow[]} */
    const rows = Array.from(force, (log, k) => [k * binHz, 10 ** log, 10 ** error[k]]);
    const logs = [...force, ...error].filter(Number.isFinite).sort((a, b) => a - b);
    const top = logs.length ? logs[logs.length - 1] : 0;
    const bottom = Math.max(logs.length ? logs[0] : -1, top - 5);
    /** @type {Underlay} */
    const underlayCallback = (...place) => {
        if (followedHz !== null) {
            shade([binHz, followedHz], 'usable')(...place);
        }
        if (toothHz !== null) {
            marker(toothHz, `tooth passing, ${figure(toothHz, 'Hz')}`)(...place);
        }
    };
    const axis = {logscale: true, ticker: decadeTicks};
    byId('bandwidth').textContent = describeBandwidth(frequency);
    const options = {
        ...STILL,
        labels: ['frequency', 'force', 'error'],
        colors: [colour('measured'), colour('error')],
        xlabel: 'Frequency [Hz]',
        strokeWidth: 1,
        valueRange: [10 ** bottom, 10 ** (top + 0.6)],
        underlayCallback,
    };
    drawChart('frequency-chart', rows.slice(1), options, {x: axis, y: axis});
}
