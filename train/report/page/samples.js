// Unpacks samples, and thins them for drawing.
'use strict';

/**
 * Reads what pack.c writes.
 * @param {Packed} packed
 */
function unpack(packed) {
    const [blockSamples, headBytes, topCode] = [256, 8, 0xfffe];
    const letters = atob(packed);
    const bytes = new DataView(new ArrayBuffer(letters.length));
    for (let i = 0; i < letters.length; i++) {
        bytes.setUint8(i, letters.charCodeAt(i));
    }
    const blockCount = Math.ceil(letters.length / (headBytes + 2 * blockSamples));
    const samples = new Float32Array((letters.length - headBytes * blockCount) / 2);
    for (let i = 0, at = 0; i < samples.length;) {
        const low = bytes.getFloat32(at, true);
        const step = (bytes.getFloat32(at + 4, true) - low) / topCode;
        const end = Math.min(i + blockSamples, samples.length);
        for (at += headBytes; i < end; i++, at += 2) {
            const code = bytes.getUint16(at, true);
            samples[i] = code > topCode ? NaN : low + code * step;
        }
    }
    return samples;
}

/**
 * @param {Recording} file
 * @param {Force} force
 * @param {Estimate} estimate
 * @param {boolean} isTable
 * @returns {Samples}
 */
function unpackSamples(file, force, estimate, isTable) {
    const times = new Float64Array(file.rows);
    // A time of day since 1970 is too long to read on an axis.
    let origin = file.stretches[0].startS > 1e6 ? file.stretches[0].startS : 0;
    let row = 0;
    const stretchEnds = file.stretches.map(({rows, startS, endS}) => {
        const stepS = (endS - startS) / Math.max(rows - 1, 1);
        if (row > 0 && startS - origin <= times[row - 1]) {
            // The clock was reset: carry on from the stretch before.
            origin = startS - times[row - 1] - (stepS || 1e-3);
        }
        for (let i = 0; i < rows; i++, row++) {
            times[row] = isTable ? row + 1 : startS - origin + i * stepS;
        }
        return row;
    });
    return {
        times,
        stretchEnds,
        measured: unpack(force.measured),
        estimated: unpack(estimate.values),
        band: estimate.band === null ? new Float32Array(file.rows) : unpack(estimate.band),
    };
}

/**
 * The first row at or after a time, or else the last row.
 * @param {Float64Array} times
 * @param {number} time
 */
function rowAt(times, time) {
    let [low, high] = [0, times.length - 1];
    while (low < high) {
        const middle = (low + high) >>> 1;
        [low, high] = times[middle] < time ? [middle + 1, high] : [low, middle];
    }
    return low;
}

/**
 * The first and last row, and those where one of the series is lowest or highest; in order.
 * @param {Float32Array[]} series
 * @param {number} first
 * @param {number} end
 */
function peakRows(series, first, end) {
    const rows = new Set([first, end - 1]);
    for (const values of series) {
        let lowest = first;
        let highest = first;
        for (let row = first; row < end; row++) {
            if (values[row] < values[lowest]) {
                lowest = row;
            } else if (values[row] > values[highest]) {
                highest = row;
            }
        }
        rows.add(lowest).add(highest);
    }
    return [...rows].sort((a, b) => a - b);
}

/**
 * The rows to draw for a span of time: all where they fit, else the peaks of each narrow
 * column. So every point drawn is a real sample, and no peak is lost.
 * @param {Float64Array} times
 * @param {Float32Array[]} series
 * @param {Span} span
 * @param {number} columns
 */
function rowsToDraw(times, series, [from, to], columns) {
    const first = Math.max(rowAt(times, from) - 1, 0);
    const end = rowAt(times, to) + 1;
    const columnRows = end - first > 4 * columns ? Math.ceil((end - first) / columns) : 1;
    const rows = [];
    for (let row = first; row < end; row += columnRows) {
        rows.push(...peakRows(series, row, Math.min(row + columnRows, end)));
    }
    return rows;
}
