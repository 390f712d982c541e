// The pickers, and the address's fragment: #output=2&file=1&estimator=1&reversal=3, or from and to.
'use strict';

/** @type {Content} */
const content = JSON.parse(byId('content').textContent || '');
const isTable = content.rateHz === 0;

/** @type {Timeline} */
let timeline;

/** @param {string} id */
function picker(id) {
    return /** @type {HTMLSelectElement} */ (byId(id));
}

/** @param {Span} [span] all the file if left out */
function showChoice(span) {
    const output = picker('output').selectedIndex;
    const estimator = picker('estimator').selectedIndex;
    const file = content.files[picker('file').selectedIndex];
    const force = file.forces[output];
    const estimate = force.estimates[estimator];
    const {name, unit} = content.outputs[output];
    const bracketed = unit && `[${unit}]`;

    showRanking(content, output, estimator, index => {
        picker('estimator').selectedIndex = index;
        showChoice(timeline.span);
    });
    showFigures(estimate, unit);
    byId('force-name').textContent = `${name} ${bracketed}`.trim();
    document.querySelectorAll('.unit').forEach(place => place.replaceChildren(bracketed));
    byId('trained-on').hidden = !estimate.trainedOn;
    byId('band-key').hidden = estimate.band === null;
    byId('previous').hidden = byId('next').hidden = force.reversals.length === 0;
    byId('profile-panel').hidden = !estimate.profile;
    byId('frequency-panel').hidden = !estimate.frequency;

    const samples = unpackSamples(file, force, estimate, isTable);
    timeline = new Timeline(samples, force.reversals, isTable);
    timeline.show(span || timeline.whole);
    drawScatter(samples);
    if (estimate.profile) {
        drawProfile(estimate.profile);
    }
    if (estimate.frequency) {
        drawFrequency(estimate.frequency);
    }
}

function showFragment() {
    const asked = new URLSearchParams(location.hash.slice(1));
    const numberOf = (/** @type {string} */ key) => parseFloat(asked.get(key) || '');
    for (const id of ['output', 'file', 'estimator']) {
        const index = numberOf(id) - 1;
        picker(id).selectedIndex = index in picker(id).options ? index : 0;
    }
    showChoice(numberOf('from') < numberOf('to') ? [numberOf('from'), numberOf('to')] : undefined);
    if (numberOf('reversal') - 1 in timeline.reversals) {
        timeline.showReversal(numberOf('reversal') - 1);
    }
}

function start() {
    const {title, files, outputs, estimators, rateHz} = content;
    const rows = files.reduce((sum, file) => sum + file.rows, 0);
    const extent =
        isTable ? counted(rows, 'cut') : `${counted(rows, 'sample')} at ${figure(rateHz, 'Hz')}`;
    document.title = `${title} – kerf`;
    byId('title').textContent = title;
    byId('scope').textContent = `Scored on ${counted(files.length, 'file')}: ${extent}.`;
    byId('version').textContent = content.version;
    for (const [id, items] of Object.entries(
             {output: outputs, file: files, estimator: estimators})) {
        items.forEach(item => addElement(picker(id), 'option', item.name));
        picker(id).onchange = () => showChoice(id === 'file' ? undefined : timeline.span);
    }
    byId('previous').onclick = () => timeline.stepReversal(-1);
    byId('next').onclick = () => timeline.stepReversal(1);
    byId('whole').onclick = () => showChoice();
    window.onhashchange = showFragment;
    showFragment();
}

start();
