// Text on the page. It all goes in through textContent, so that names from users stay text.
'use strict';

/** @param {string} id */
function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {HTMLElement} parent
 * @param {string} tag
 */
function addElement(parent, tag, text = '') {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    return child;
}

/**
 * Three significant digits, or more before the point.
 * @param {Figure} value
 */
function figure(value, unit = '') {
    if (value === null || !Number.isFinite(value)) {
        return '–';
    }
    const size = Math.abs(value);
    return `${size >= 100 && size < 1e9 ? value.toFixed(0) : value.toPrecision(3)} ${unit}`.trim();
}

/** @param {Figure} share */
function percent(share) {
    return share === null ? '–' : `${(100 * share).toFixed(1)} %`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
    return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
