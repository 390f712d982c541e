// The ranking over all files, and the figures of one file.
'use strict';

/**
 * @typedef {object} Column
 * @property {string} heading
 * @property {Figure[]} values one for each estimator
 * @property {(value: Figure) => string} print
 * @property {boolean} [isError] so that the least is the best
 */

/**
 * @param {Content} content
 * @param {number} output
 */
function rankingColumns({estimators, outputs}, output) {
    const {name, unit} = outputs[output];
    const scores = estimators.map(each => each.scores[output]);
    /** @type {(heading: string, key: keyof Score) => Column} */
    const errorColumn = (heading, key) => ({
        heading,
        values: scores.map(score => score[key]),
        print: value => figure(value, unit),
        isError: true,
    });
    /** @type {(heading: string, key: 'stepNs'|'bytes'|'trainingS', unit: string) => Column} */
    const costColumn = (heading, key, costUnit) => ({
        heading,
        values: estimators.map(each => each[key]),
        print: value => figure(value, costUnit),
    });
    return [
        errorColumn(`RMS error of ${name}`, 'rmse'),
        errorColumn('Near reversals', 'reversalRmse'),
        errorColumn('Largest', 'largest'),
        {heading: 'In the 95 % band', values: scores.map(score => score.coverage), print: percent},
        costColumn('One step', 'stepNs', 'ns'),
        costColumn('Size', 'bytes', 'bytes'),
        costColumn('Training', 'trainingS', 's'),
    ].filter(column => column.values.some(value => value !== null));
}

/**
 * @param {Content} content
 * @param {number} output
 * @param {number} chosen
 * @param {(estimator: number) => void} choose
 */
function showRanking(content, output, chosen, choose) {
    const columns = rankingColumns(content, output);
    const isRanked = content.estimators.length > 1;
    byId('ranking').replaceChildren();
    const head = addElement(addElement(byId('ranking'), 'thead'), 'tr');
    addElement(head, 'th', isRanked ? 'Best first, over all outputs and files' : 'Over all files');
    columns.forEach(column => addElement(head, 'th', column.heading));
    const body = addElement(byId('ranking'), 'tbody');
    content.estimators.forEach(({name, summary}, index) => {
        const row = addElement(body, 'tr');
        row.title = summary;
        row.classList.toggle('chosen', isRanked && index === chosen);
        row.onclick = () => choose(index);
        addElement(row, 'td', isRanked ? `${index + 1}. ${name}` : name);
        for (const {values, print, isError} of columns) {
            const own = values[index];
            const isLeast = own !== null && values.every(other => other === null || own <= other);
            addElement(row, 'td', print(own)).className =
                isRanked && isError && isLeast ? 'best' : '';
        }
    });
}

/**
 * @param {Estimate} estimate
 * @param {string} unit
 */
function showFigures({score, frequency}, unit) {
    const {followedHz = null, toothHz = null} = frequency || {};
    /** @type {[string, Figure, string][]} */
    const figures = [
        ['RMS error in this file', score.rmse, figure(score.rmse, unit)],
        ['Near reversals', score.reversalRmse, figure(score.reversalRmse, unit)],
        ['Largest', score.largest, figure(score.largest, unit)],
        ['R²', score.r2, Number(score.r2).toFixed(4)],
        ['In the 95 % band', score.coverage, percent(score.coverage)],
        ['Usable up to', followedHz, figure(followedHz, 'Hz')],
        ['Tooth passing', toothHz, figure(toothHz, 'Hz')],
    ];
    byId('figures').replaceChildren();
    for (const [name, , text] of figures.filter(([, value]) => value !== null)) {
        const pair = addElement(byId('figures'), 'div');
        addElement(pair, 'dt', name);
        addElement(pair, 'dd', text);
    }
}
