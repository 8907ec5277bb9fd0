/**
 * The shapes of the server's JSON.
 *
 * @typedef {object} Parameter
 * @property {string} name
 * @property {"number"|"integer"|"option"|"choice"|"table"|"text"|"file"} type
 * @property {string} label
 * @property {string} help
 * @property {string} symbol
 * @property {string} unit
 * @property {string} group
 * @property {string} allowed
 * @property {number} [min]
 * @property {number} [max]
 * @property {{min: number, max: number}} [slider]
 * @property {string} [default]
 * @property {string} [defaultsTo]
 * @property {string} [cappedBy]
 * @property {string[]} options
 * @property {Record<string, number>} suffixes
 * @property {string} [kind]
 * @property {Dimension} dimension
 * @property {boolean} space
 * @property {boolean} takesAny
 * @property {boolean} advanced
 * @property {string} [absentAs]
 * @property {string[]} ignoredParts
 * @property {string} [waitingRoomOf]
 *
 * @typedef {{id: string, title: string, summary: string, takesBareNumber: boolean, hasMemory: boolean, parameters: Parameter[]}} Choice
 * @typedef {Record<string, Choice[]>} Choices
 *
 * @typedef {object} Measure
 * @property {string} id
 * @property {string} label
 * @property {string} unit
 * @property {string} definition
 * @property {"scalar"|"series"} shape
 * @property {Scale} scale
 * @property {string} xLabel
 * @property {Scale} xScale
 * @property {string} chart
 * @property {Dimension} dimension
 *
 * @typedef {"none"|"time"|"rate"|"data"|"data-rate"} Dimension
 * @typedef {"linear"|"log"} Scale
 * @typedef {{name: string, value: number, scenario: string, at: number[]}} Printed
 * @typedef {{id: string, title: string, description: string, question: string, source: string, study: Study, printed: Printed[]}} Preset
 *
 * @typedef {object} Model
 * @property {string} id
 * @property {string} title
 * @property {string} summary
 * @property {string[]} assumptions
 * @property {string} citation
 * @property {boolean} fitsFiles
 * @property {string[]} headline
 * @property {string} [load]
 * @property {{question: string, rank: number}} [topic]
 * @property {string[]} methods
 * @property {Parameter[]} parameters
 * @property {Measure[]} measures
 * @property {Preset[]} presets
 * @property {Choices} [choices]
 *
 * @typedef {{models: Model[], choices: Choices, plugins: Plugins}} Catalog
 * @typedef {{loaded: {jar: string, provides: string[]}[], rejected: {jar: string, reason: string}[], folders: string[], revision: string}} Plugins
 *
 * @typedef {object} Settings What a study and each of its scenarios may set.
 * @property {string} [method]
 * @property {Record<string, string>} [parameters]
 * @property {Record<string, string | string[]>} [sweep]
 * @property {string[]} [measures]
 * @property {string[]} [minimise]
 * @property {string[]} [maximise]
 * @property {string[]} [require]
 * @property {Record<string, string>} [within]
 * @property {number | string} [precision]
 * @property {number | string} [seconds]
 * @property {number | string} [steps]
 * @property {number | string} [seed]
 *
 * @typedef {Settings & {name: string, model?: string}} Scenario
 * @typedef {Settings & {version?: number, model: string, scenarios?: Scenario[]}} Study
 *
 * @typedef {object} View How a study is shown; a link holds it beside the study.
 * @property {string} [preset]
 * @property {Record<string, Scale>} [scales]
 * @property {boolean} [table]
 * @property {boolean} [check]
 *
 * @typedef {{field: string, message: string}} Fault
 * @typedef {{value: number, low?: number, high?: number, unit?: string, doubt?: string}} Scalar
 * @typedef {{x: number[], y: number[], low?: number[], high?: number[], unit?: string, xUnit?: string}} Series
 * @typedef {Scalar | Series | {undefined: string}} Value
 * @typedef {{requirement: string, measure: string, limit: number, value?: number, margin?: number, met: boolean, verdict: "met"|"broken"|"undecided", binds?: string[]}} Limit
 *
 * @typedef {object} Result
 * @property {string} model
 * @property {string} [method]
 * @property {string} [scenario]
 * @property {Record<string, number | string>} [at]
 * @property {Record<string, number | string>} parameters
 * @property {Record<string, string>} [units] of the parameters
 * @property {Record<string, string>} [atUnits] of the swept values
 * @property {string} [sentence]
 * @property {{measure: string, label: string, text: string, interval?: string}[]} [headline]
 * @property {string[]} [notes]
 * @property {Record<string, Value>} [measures]
 * @property {Fault} [error]
 * @property {Limit[]} [limits]
 * @property {{feasible: boolean, found: Record<string, number>, evaluations: number}} [search]
 * @property {{seed: number, reached?: number, steps: number, splitting: boolean}} [simulation]
 * @property {Record<string, string>} [suggestions]
 * @property {Study[]} [studies]
 * @property {string[]} warnings
 *
 * @typedef {Result | {sentence: string, points: Result[]}} Outcome
 * @typedef {{id: string, state: string, progress?: number, note?: string, result?: Outcome, errors?: Fault[]}} Job
 *
 * @typedef {object} Answer Everything that the results pane shows.
 * @property {Study} study as it was sent
 * @property {string} sentence the answer in words
 * @property {Result[]} results
 * @property {Result[]} simulated the check by simulation, if one was made
 * @property {Result[]} neighbours points on either side of a search's answer
 */
export {};
